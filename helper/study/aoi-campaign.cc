// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-campaign.h"

#include "progress.h"
#include "aoi-replication.h"
#include "aoi-result-file.h"
#include "aoi-trace-files.h"

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <iostream>
#include <list>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utility>

namespace ns3::aoi::command
{

using namespace detail;

namespace
{

volatile std::sig_atomic_t g_interruption = 0;

// A worker's pipe carries a mark for each thousandth of its run, then its result or its error.
constexpr int MARKS = 1000;
constexpr char MARK = '.';
constexpr int EXIT_REFUSED = 2;

void
CatchInterruptions()
{
    struct sigaction action = {};
    action.sa_handler = [](int signal) { g_interruption = signal; };
    action.sa_flags = SA_RESTART;
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
}

bool
WriteAll(int pipe, std::string_view bytes)
{
    while (!bytes.empty())
    {
        const ssize_t written = write(pipe, bytes.data(), bytes.size());
        if (written < 0)
        {
            return false;
        }
        bytes.remove_prefix(written);
    }
    return true;
}

[[noreturn]] void
Work(const Study& study, uint64_t rngRun, int pipe, pid_t parent)
{
    int sent = 0;
    const auto heartbeat = [&](double done) {
        const int due = static_cast<int>(MARKS * std::min(done, 1.0));
        WriteAll(pipe, std::string(due - std::exchange(sent, due), MARK));
        return g_interruption == 0 && getppid() == parent;
    };
    try
    {
        _exit(
            WriteAll(pipe, EncodeReplication(Replicate(study.plan, study.setup, rngRun, heartbeat)))
                ? 0
                : 1);
    }
    catch (const std::exception& error)
    {
        WriteAll(pipe, error.what());
        _exit(EXIT_REFUSED);
    }
}

struct Worker
{
    uint64_t rngRun;
    pid_t pid;
    int pipe;
    std::string received;

    size_t CountMarks() const
    {
        return std::min(received.size(), received.find_first_not_of(MARK));
    }
};

std::optional<Worker>
StartWorker(const Study& study, uint64_t rngRun)
{
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0)
    {
        return std::nullopt;
    }
    const pid_t parent = getpid();
    const pid_t pid = fork();
    if (pid == 0)
    {
        close(ends[0]);
        Work(study, rngRun, ends[1], parent);
    }
    close(ends[1]);
    if (pid < 0)
    {
        close(ends[0]);
        return std::nullopt;
    }
    return Worker{rngRun, pid, ends[0], ""};
}

/// Takes what a worker has sent. False once it has closed its pipe.
bool
Receive(Worker& worker)
{
    std::array<char, 1 << 16> chunk;
    const ssize_t size = read(worker.pipe, chunk.data(), chunk.size());
    worker.received.append(chunk.data(), std::max<ssize_t>(size, 0));
    return size > 0;
}

void
Collect(const Worker& worker, Study& study)
{
    close(worker.pipe);
    int status = -1;
    waitpid(worker.pid, &status, 0);
    const std::string message = worker.received.substr(worker.CountMarks());
    if (status == 0)
    {
        study.replications.push_back(DecodeReplication(message, study.setup));
    }
    else if (WIFSIGNALED(status))
    {
        study.missing[worker.rngRun] = Concat("its worker died of signal ",
                                              WTERMSIG(status),
                                              " (",
                                              strsignal(WTERMSIG(status)),
                                              ")");
    }
    else
    {
        study.missing[worker.rngRun] =
            WEXITSTATUS(status) == EXIT_REFUSED ? message : "its worker failed";
    }
}

/// Waits briefly for the workers, collects those that are done, and counts the others' progress.
double
Attend(std::list<Worker>& workers, Study& study)
{
    std::vector<pollfd> pipes;
    for (const Worker& worker : workers)
    {
        pipes.push_back({worker.pipe, POLLIN, 0});
        if (g_interruption != 0)
        {
            kill(worker.pid, SIGTERM);
        }
    }
    poll(pipes.data(), pipes.size(), 200);
    double underWay = 0;
    auto worker = workers.begin();
    for (const pollfd& pipe : pipes)
    {
        if (pipe.revents != 0 && !Receive(*worker))
        {
            Collect(*worker, study);
            worker = workers.erase(worker);
            continue;
        }
        underWay += static_cast<double>((worker++)->CountMarks()) / MARKS;
    }
    return underWay;
}

} // namespace

int
Interruption()
{
    return g_interruption;
}

void
RunHere(Study& study, uint64_t rngRun, TraceFiles& files)
{
    CatchInterruptions();
    Progress progress("simulating");
    const auto heartbeat = [&](double done) {
        files.Check();
        progress.Show(done);
        return g_interruption == 0;
    };
    study.replications.push_back(Replicate(study.plan, study.setup, rngRun, heartbeat, &files));
}

void
RunInWorkers(Study& study, uint64_t firstRun, uint64_t runs, uint32_t jobs)
{
    CatchInterruptions();
    Progress progress("simulating");
    std::list<Worker> workers;
    uint64_t started = 0;
    while (!workers.empty() || (started < runs && g_interruption == 0))
    {
        while (started < runs && workers.size() < jobs && g_interruption == 0)
        {
            if (auto worker = StartWorker(study, firstRun + started))
            {
                workers.push_back(std::move(*worker));
            }
            else if (workers.empty())
            {
                study.missing[firstRun + started] =
                    Concat("no worker could be started: ", std::strerror(errno));
            }
            else
            {
                break;
            }
            ++started;
        }
        const double underWay = Attend(workers, study);
        progress.Show((static_cast<double>(started - workers.size()) + underWay) /
                      static_cast<double>(runs));
    }
    for (; started < runs; ++started)
    {
        study.missing[firstRun + started] = "interrupted before it began";
    }
}

} // namespace ns3::aoi::command
