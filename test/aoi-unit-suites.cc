// SPDX-License-Identifier: GPL-2.0-only

// Gives test.py a suite for each GoogleTest program of a source tree. Each test runs in a process
// of its own, as under ctest, since some change what is global in ns-3.

#include "ns3/test.h"

#include <array>
#include <cstdio>
#include <deque>
#include <sstream>

namespace ns3::aoi::test
{

namespace
{

class ProgramCase : public TestCase
{
  public:
    ProgramCase(const std::string& name, std::string program, std::string filter)
        : TestCase(name),
          m_program(std::move(program)),
          m_filter(std::move(filter))
    {
    }

  private:
    /// Runs the program with these arguments, and says whether it succeeded.
    bool Run(const std::string& arguments, std::string& output) const
    {
        output.clear();
        FILE* pipe = popen(("\"" + m_program + "\" " + arguments + " 2>&1").c_str(), "r");
        std::array<char, 4096> chunk{};
        while (pipe != nullptr && std::fgets(chunk.data(), chunk.size(), pipe) != nullptr)
        {
            output += chunk.data();
        }
        return pipe != nullptr && pclose(pipe) == 0;
    }

    void DoRun() override
    {
        std::string output;
        const bool isListed = Run("--gtest_list_tests '--gtest_filter=" + m_filter + "'", output);
        NS_TEST_ASSERT_MSG_EQ(isListed, true, output);
        std::istringstream lines(output);
        std::string suite;
        for (std::string line; std::getline(lines, line);)
        {
            std::string name;
            std::istringstream(line) >> name;
            // The list has each suite's name, and its tests indented below it.
            if (line.rfind("  ", 0) != 0)
            {
                suite = name;
                continue;
            }
            const bool passed = Run(name.insert(0, "--gtest_filter=" + suite), output);
            NS_TEST_EXPECT_MSG_EQ(passed, true, output);
        }
    }

    std::string m_program;
    std::string m_filter; ///< Selects tests, as --gtest_filter does
};

class ProgramSuite : public TestSuite
{
  public:
    ProgramSuite(const std::string& name, const std::string& program)
        : TestSuite(name)
    {
        AddTestCase(new ProgramCase("The quicker tests", program, "-*Slow*"));
        AddTestCase(new ProgramCase("The slow tests", program, "*Slow*"),
                    Extensive(&ProgramSuite::AddTestCase));
    }

  private:
    /// The duration EXTENSIVE, whose type has another name from ns-3.42 on.
    template <typename Duration>
    static Duration Extensive(void (TestCase::*)(TestCase*, Duration))
    {
        return static_cast<Duration>(2);
    }
};

/// Makes the suites, each of which registers itself.
struct UnitSuites
{
    UnitSuites()
    {
        const std::vector<std::pair<std::string, std::string>> programs
        {
#if __has_include("aoi-unit-programs.inc")
#include "aoi-unit-programs.inc"
#endif
        };
        for (const auto& [name, program] : programs)
        {
            suites.emplace_back(name, program);
        }
    }

    std::deque<ProgramSuite> suites;
} g_unitSuites;

} // namespace

} // namespace ns3::aoi::test
