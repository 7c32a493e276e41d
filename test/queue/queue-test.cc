// SPDX-License-Identifier: GPL-2.0-only

// The order of service and the drops, in a device's queue. The queue discs share that code.

#include "queues.h"

#include <cctype>
#include <iterator>
#include <set>
#include <sstream>

namespace ns3::aoi::test
{

namespace
{

/// Each packet holds a word such as "a1". Its letter is its flow, and a capital belongs to none.
class LetteredQueue : public Simulation
{
  protected:
    void Make(const std::string& type, const std::string& limit = "1000p")
    {
        ObjectFactory factory(type + "<Packet>");
        factory.Set("MaxSize", StringValue(limit));
        factory.Set("Classifier", CallbackValue(MakeCallback(&Classify)));
        queue = factory.Create<Queue<Packet>>();
        queue->TraceConnectWithoutContext("Drop", MakeCallback(&LetteredQueue::NoteDrop, this));
        dropped.clear();
    }

    void Put(const std::string& words)
    {
        std::istringstream stream(words);
        for (std::string word; stream >> word;)
        {
            queue->Enqueue(Create<Packet>(reinterpret_cast<const uint8_t*>(word.data()),
                                          static_cast<uint32_t>(word.size())));
        }
    }

    std::string Take(uint32_t count = UINT32_MAX)
    {
        std::string words;
        for (; count > 0 && !queue->IsEmpty(); --count)
        {
            const Ptr<const Packet> next = queue->Peek();
            EXPECT_EQ(PeekPointer(queue->Dequeue()), PeekPointer(next));
            words += Read(next) + " ";
        }
        return words;
    }

    Ptr<Queue<Packet>> queue;
    std::string dropped;

  private:
    static std::string Read(const Ptr<const Packet>& packet)
    {
        std::ostringstream word;
        packet->CopyData(&word, packet->GetSize());
        return word.str();
    }

    static int32_t Classify(Ptr<const Packet> packet)
    {
        const char letter = Read(packet).front();
        return std::islower(letter) != 0 ? letter : -1;
    }

    void NoteDrop(Ptr<const Packet> packet)
    {
        dropped += Read(packet) + " ";
    }
};

TEST_F(LetteredQueue, ANewerSampleTakesOverTheTurnOfItsFlow)
{
    Make(KEEP_NEWEST);
    Put("a1 b1 c1 a2 b2 a3");
    EXPECT_EQ(Take(1), "a3 ");
    Put("a4 c2");
    EXPECT_EQ(Take(), "b2 c2 a4 ");
    EXPECT_EQ(dropped, "a1 b1 a2 c1 ");
    EXPECT_EQ(queue->GetTotalReceivedPackets(), 8U);
    EXPECT_EQ(queue->GetTotalDroppedBytesAfterDequeue(), 8U);
    EXPECT_FALSE(queue->Dequeue());
    EXPECT_FALSE(queue->Peek());
    EXPECT_FALSE(queue->Remove());
}

TEST_F(LetteredQueue, TheLastToComeIsServedFirstAndTheOldestMakesRoom)
{
    Make(LCFS, "3p");
    Put("a1 b1 a2 a3");
    EXPECT_EQ(Take(), "a3 a2 b1 ");
    EXPECT_EQ(dropped, "a1 ");
    Put("a4 X1");
    queue->Flush();
    EXPECT_EQ(dropped, "a1 X1 a4 ");
}

TEST_F(LetteredQueue, OtherPacketsKeepTheirOrderAndTakeTurnsWithSamples)
{
    Make(LCFS);
    Put("a1 a2 X1 X2 X3 X4 a3");
    EXPECT_EQ(Take(), "X1 a3 X2 a2 X3 a1 X4 ");
    Make(KEEP_NEWEST);
    Put("X1 X2 X3 a1 a2 b1");
    EXPECT_EQ(Take(), "X1 a2 X2 b1 X3 ");
}

TEST_F(LetteredQueue, TheLongerLineMakesRoom)
{
    Make(LCFS, "4p");
    Put("a1 a2 a3 a4 X1 X2 X3");
    EXPECT_EQ(dropped, "a1 a2 X3 ");
    EXPECT_EQ(queue->GetTotalDroppedPacketsBeforeEnqueue(), 1U);
    Make(KEEP_NEWEST, "4p");
    Put("X1 X2 X3 X4 a1 a2 b1 c1");
    EXPECT_EQ(dropped, "X4 a1 X3 a2 ");
}

TEST_F(LetteredQueue, ALimitMayBeInBytes)
{
    Make(KEEP_NEWEST, "8B");
    Put("a1 b1 c1 c2long c3toolong");
    EXPECT_EQ(dropped, "c1 a1 c3toolong ");
    EXPECT_EQ(Take(), "b1 c2long ");
    EXPECT_EQ(queue->GetMaxSize(), QueueSize("8B"));
}

TEST_F(LetteredQueue, EachPacketOfARandomMixLeavesOnce)
{
    Random random(1);
    for (uint32_t round = 0; round < 40; ++round)
    {
        const uint32_t limit = 1 + random.Below(12);
        const bool inBytes = round % 4 < 2;
        Make(round % 2 == 0 ? LCFS : KEEP_NEWEST, std::to_string(limit) + (inBytes ? "B" : "p"));
        std::multiset<std::string> put;
        std::string taken;
        for (uint32_t n = 0; n < 120; ++n)
        {
            const std::string word = "abcdX"[random.Below(5)] + std::to_string(n);
            put.insert(word);
            Put(word);
            ASSERT_LE(queue->GetCurrentSize().GetValue(), limit);
            taken += Take(random.Below(3) == 0 ? 1 : 0);
        }
        std::istringstream left(taken + Take() + dropped);
        EXPECT_EQ(std::multiset<std::string>(std::istream_iterator<std::string>(left), {}), put);
    }
}

TEST_F(LetteredQueue, TrafficWithoutAnyFlowGetsOneWarning)
{
    const auto fill = [this] {
        for (uint32_t n = 0; n < 200; ++n)
        {
            Put("X");
        }
    };
    Make(LCFS);
    Put("a1");
    EXPECT_EQ(WarningsOf(fill), "");
    Make(LCFS);
    const std::string warnings = WarningsOf(fill);
    EXPECT_NE(warnings.find("has found no flow"), std::string::npos);
    EXPECT_EQ(std::count(warnings.begin(), warnings.end(), '\n'), 1);
}

} // namespace

} // namespace ns3::aoi::test
