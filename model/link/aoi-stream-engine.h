// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_STREAM_ENGINE_H
#define AOI_STREAM_ENGINE_H

#include "ns3/rng-stream.h"

#include <cstdint>

namespace ns3::aoi::detail
{

/// An ns-3 stream as a Boost.Random engine, so that RngRun and AssignStreams govern the draws.
class StreamEngine
{
  public:
    using result_type = uint32_t;

    /// The stream yields k / (m + 1) for k from 1 to m, where m is 209 short of 2^32.
    static constexpr double RANGE = 4294967296.0;

    StreamEngine(RngStream* stream, bool antithetic)
        : m_stream(stream),
          m_flip(antithetic ? max() : 0)
    {
    }

    // NOLINTBEGIN(readability-identifier-naming): names that an engine must have
    static constexpr result_type min()
    {
        return 0;
    }

    static constexpr result_type max()
    {
        return UINT32_MAX;
    }

    // NOLINTEND(readability-identifier-naming)

    result_type operator()()
    {
        return static_cast<result_type>(m_stream->RandU01() * RANGE) ^ m_flip;
    }

  private:
    RngStream* m_stream;
    result_type m_flip;
};

} // namespace ns3::aoi::detail

#endif // AOI_STREAM_ENGINE_H
