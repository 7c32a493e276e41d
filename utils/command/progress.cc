// SPDX-License-Identifier: GPL-2.0-only

#include "progress.h"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <unistd.h>
#include <utility>

namespace ns3::aoi::command
{

Progress::~Progress()
{
    Clear();
}

void
Progress::Show(const std::string& label, double done)
{
    const auto now = std::chrono::steady_clock::now();
    if (done < std::exchange(m_done, done) || label != m_label)
    {
        // A new stage has begun, so restart the estimate of the time left.
        m_label = label;
        m_start = now;
        m_nextShow = 1;
    }
    const double elapsed = std::chrono::duration<double>(now - m_start).count();
    if (elapsed < m_nextShow || done <= 0 || isatty(STDERR_FILENO) == 0)
    {
        return;
    }
    m_nextShow = elapsed + 0.25;
    m_shown = true;
    done = std::min(done, 1.0);
    const int64_t left = std::llround(elapsed * (1 - done) / done);
    std::cerr << "\r" << m_label << ": " << static_cast<int>(100 * done) << "%, about "
              << (left > 180 ? left / 60 : left) << (left > 180 ? " min" : " s") << " left\033[K"
              << std::flush;
}

void
Progress::Clear()
{
    if (std::exchange(m_shown, false))
    {
        std::cerr << "\r\033[K" << std::flush;
    }
}

} // namespace ns3::aoi::command
