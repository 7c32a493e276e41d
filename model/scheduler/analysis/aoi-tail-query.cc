// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-tail-query.h"

#include <boost/math/tools/toms748_solve.hpp>

namespace ns3::aoi::detail
{

double
FindCrossing(const std::function<double(double)>& function,
             double low,
             double high,
             double atLow,
             double atHigh,
             int bits)
{
    using namespace boost::math::tools;
    std::uintmax_t steps = 200;
    const auto ends = toms748_solve(std::cref(function),
                                    low,
                                    high,
                                    atLow,
                                    atHigh,
                                    eps_tolerance<double>(bits),
                                    steps);
    return (ends.first + ends.second) / 2;
}

} // namespace ns3::aoi::detail
