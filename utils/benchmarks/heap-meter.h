// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_HEAP_METER_H
#define AOI_HEAP_METER_H

#include <cstddef>
#include <functional>

/// Runs the work, and returns the most bytes from operator new that it held at one time.
size_t PeakHeapOf(const std::function<void()>& work);

#endif // AOI_HEAP_METER_H
