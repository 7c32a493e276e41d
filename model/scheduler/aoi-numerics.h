// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_NUMERICS_H
#define AOI_NUMERICS_H

#include <array>
#include <cmath>
#include <functional>
#include <vector>

namespace ns3::aoi::detail
{

/// A compensated sum (Knuth's TwoSum): it tracks its rounding error, so long sums stay accurate.
class Sum
{
  public:
    Sum& operator+=(double term)
    {
        const double high = m_high + term;
        const double taken = high - m_high;
        m_low += (m_high - (high - taken)) + (term - taken);
        m_high = high;
        return *this;
    }

    double Get() const
    {
        return m_high + m_low;
    }

    /// The sum of the terms added since an earlier copy. It is accurate even if it is tiny.
    double Since(const Sum& earlier) const
    {
        return (m_high - earlier.m_high) + (m_low - earlier.m_low);
    }

  private:
    double m_high = 0;
    double m_low = 0;
};

/// 1 - p^n, accurate as p nears 1.
inline double
OneMinusPower(double p, double n)
{
    return p == 0 ? 1 : -std::expm1(n * std::log(p));
}

/// Two ages with a relative difference below this differ only by rounding.
constexpr double AGE_TIE = 1e-12;

/// Whether an age is lower than another by more than rounding.
inline bool
IsLower(double age, double other)
{
    return age < other * (1 - AGE_TIE);
}

/**
 * The shares x > 0 with sum 1 that minimise sum(linear * x + inverse / x).
 *
 * The lower bound, equation (43) of the paper's SAMS and the best P-GAW all have this form.
 */
std::vector<double> OptimalShares(std::vector<double> linear, const std::vector<double>& inverse);

/// A root between low and high, by TOMS 748. The values atLow and atHigh must differ in sign.
double FindCrossing(const std::function<double(double)>& function,
                    double low,
                    double high,
                    double atLow,
                    double atHigh,
                    int bits);

/// BINOMIAL[n][k] is n choose k.
inline constexpr std::array<std::array<double, 7>, 7> BINOMIAL{{{1},
                                                                {1, 1},
                                                                {1, 2, 1},
                                                                {1, 3, 3, 1},
                                                                {1, 4, 6, 4, 1},
                                                                {1, 5, 10, 10, 5, 1},
                                                                {1, 6, 15, 20, 15, 6, 1}}};

/// The cumulants or raw moments of a time, by order. The skewness of an area needs six.
struct Orders : std::array<double, 7>
{
    Orders& Add(const Orders& other, double times = 1)
    {
        for (size_t k = 1; k < size(); ++k)
        {
            (*this)[k] += times * other[k];
        }
        return *this;
    }
};

Orders ToCumulants(const Orders& moments);

Orders ToMoments(const Orders& cumulants);

} // namespace ns3::aoi::detail

#endif // AOI_NUMERICS_H
