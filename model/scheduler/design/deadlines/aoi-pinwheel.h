// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PINWHEEL_H
#define AOI_PINWHEEL_H

#include "ns3/aoi-pattern.h"

namespace ns3::aoi::detail
{

/// A task of pinwheel scheduling, here with slots of any length.
struct PinwheelTask
{
    double slot; ///< The seconds that each of its slots lasts
    double gap;  ///< The most seconds from the end of one of its slots to the end of the next
};

/// The answer of SearchPinwheel(). If the work ran out, it has neither a pattern nor a proof.
struct PinwheelAnswer
{
    Pattern pattern;           ///< A cycle that keeps every gap to within 1e-9 of its length
    bool isImpossible = false; ///< Whether no schedule of any length keeps the gaps
};

/// An exhaustive search, for up to about 20 tasks. It takes its work from `work`, in units of
/// roughly a nanosecond.
PinwheelAnswer SearchPinwheel(const std::vector<PinwheelTask>& tasks, double& work);

/// A cycle of at most this size for any number of tasks, or an empty pattern if none is found. It
/// makes up to ten searches, each with this much work.
Pattern FoldPinwheel(const std::vector<PinwheelTask>& tasks, size_t sizeLimit, double workOfEach);

} // namespace ns3::aoi::detail

#endif // AOI_PINWHEEL_H
