// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_GILBERT_ELLIOTT_ERROR_MODEL_H
#define AOI_GILBERT_ELLIOTT_ERROR_MODEL_H

#include "ns3/error-model.h"
#include "ns3/nstime.h"
#include "ns3/random-variable-stream.h"

namespace ns3::aoi
{

/// @addtogroup aoi-link
/// @{

/**
 * Bursty loss: the link alternates between a good and a bad state in simulated time, whether or not
 * it is used. The time in each state is exponential. The state at a packet's end decides its loss.
 *
 * The state is drawn only when a packet needs it, so the model schedules no event.
 */
class GilbertElliottErrorModel : public ErrorModel
{
  public:
    /// Returns the TypeId, with its attributes BadShare, BurstLength, GoodLoss and BadLoss.
    static TypeId GetTypeId();

    GilbertElliottErrorModel();

    /// Whether the losses of successive packets are correlated.
    bool HasMemory() const;

    /// Fixes the random stream, and returns the number of streams taken.
    int64_t AssignStreams(int64_t stream);

  private:
    bool DoCorrupt(Ptr<Packet> packet) override;
    void DoReset() override;

    Ptr<UniformRandomVariable> m_uniform; ///< Draws states and losses
    Time m_burstLength;                   ///< Mean stay in the bad state
    double m_badShare = 0;                ///< Share of time in the bad state
    double m_goodLoss = 0;                ///< Drop probability in the good state
    double m_badLoss = 1;                 ///< Drop probability in the bad state
    int64_t m_lastSeen = -1;              ///< Tick of the last packet; -1 before the first
    bool m_bad = false;                   ///< Whether the last packet met the bad state
};

/// @}

} // namespace ns3::aoi

#endif // AOI_GILBERT_ELLIOTT_ERROR_MODEL_H
