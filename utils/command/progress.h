// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PROGRESS_H
#define AOI_PROGRESS_H

#include <chrono>
#include <string>

namespace ns3::aoi::command
{

/// A line on stderr with the share done and the time left. It shows only on a terminal.
class Progress
{
  public:
    Progress() = default;
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    void Show(const std::string& label, double done);

    /// Erases the line, to make room for a message.
    void Clear();

  private:
    std::string m_label;
    std::chrono::steady_clock::time_point m_start = std::chrono::steady_clock::now();
    double m_done = 0;
    double m_nextShow = 1; ///< Seconds after the start, so that quick work shows nothing
    bool m_shown = false;
};

} // namespace ns3::aoi::command

#endif // AOI_PROGRESS_H
