// SPDX-License-Identifier: GPL-2.0-only

// Cells are independent, so the weighted age of a table is the weighted sum of its cells' ages.
// Their variances and third cumulants add, with the squares and cubes of the weights. The degrees
// of freedom come from the Welch-Satterthwaite equation.

#include "aoi-cell-joiner.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::aoi::detail
{

namespace
{

/// A cell may miss this share of the window and still count as present. The value is a choice: it
/// lets a scenario stagger the starts of its cells and keep its verdict.
constexpr double NEGLIGIBLE_ABSENCE = 0.01;

std::optional<Estimate>
SumOfIndependentAges(const SourceTable& sources,
                     const Measurement& whole,
                     const std::vector<std::optional<Measurement>>& parts)
{
    const double presentWeight = GetPresentWeight(whole);
    if (presentWeight == 0)
    {
        return std::nullopt;
    }
    Estimate sum;
    double varianceOfVariance = 0;
    double third = 0;
    double surveyError = 0;
    double mostFreedom = 0;
    bool allHaveIntervals = true;
    for (size_t cell = 0; cell < parts.size(); ++cell)
    {
        double weight = 0;
        for (const uint32_t row : sources.GetCells()[cell].rows)
        {
            weight += whole.weights[row] * whole.sources[row].presence / presentWeight;
        }
        if (weight == 0)
        {
            continue;
        }
        const std::optional<Measurement>& part = parts[cell];
        if (!part || !part->weightedAoi)
        {
            return std::nullopt;
        }
        const Estimate& age = *part->weightedAoi;
        sum.mean += weight * age.mean;
        sum.standardError = std::hypot(sum.standardError, weight * age.standardError);
        varianceOfVariance +=
            std::pow(weight * age.standardError, 4) / std::max(1U, age.degreesOfFreedom);
        mostFreedom += age.degreesOfFreedom;
        allHaveIntervals = allHaveIntervals && age.degreesOfFreedom > 0;

        Expectation& expected = sum.expected;
        expected.mean += weight * age.expected.mean;
        expected.error = std::hypot(expected.error, weight * age.expected.error);
        third += age.expected.skewness * std::pow(weight * age.expected.error, 3);
        expected.tooShort = expected.tooShort || age.expected.tooShort;
        expected.phaseShift = std::hypot(expected.phaseShift, weight * age.expected.phaseShift);
        surveyError = std::hypot(surveyError, weight * age.mean * age.expected.surveyError);
    }
    if (!allHaveIntervals)
    {
        return Estimate{sum.mean};
    }
    sum.expected.surveyError = surveyError / sum.mean;
    sum.expected.skewness = third == 0 ? 0 : third / std::pow(sum.expected.error, 3);
    sum.degreesOfFreedom = static_cast<uint32_t>(
        std::lround(varianceOfVariance > 0 ? std::pow(sum.standardError, 4) / varianceOfVariance
                                           : mostFreedom));
    return sum;
}

} // namespace

CellJoiner::CellJoiner(const SourceTable& sources)
    : m_sources(sources),
      m_parts(sources.GetCells().size()),
      m_activeTimes(m_parts.size())
{
    m_whole.weights = sources.GetWeights();
    m_whole.sources.resize(sources.GetN());
}

void
CellJoiner::Add(size_t cell, Measurement measurement, double began, double ended)
{
    const std::vector<uint32_t>& rows = m_sources.GetCells().at(cell).rows;
    for (size_t k = 0; k < rows.size(); ++k)
    {
        m_whole.sources[rows[k]] = std::move(measurement.sources.at(k));
    }
    measurement.sources = std::vector<MeasuredSource>();
    measurement.weights = std::vector<double>();
    m_activeTimes[cell] = {std::min(began, measurement.start), ended};
    m_parts[cell] = std::move(measurement);
}

void
CellJoiner::ShareOneWindow()
{
    double start = HUGE_VAL;
    double end = 0;
    for (const std::optional<Measurement>& part : m_parts)
    {
        if (part && part->duration > 0)
        {
            start = std::min(start, part->start);
            end = std::max(end, part->start + part->duration);
        }
    }
    for (size_t cell = 0; cell < m_parts.size() && start < end; ++cell)
    {
        // A longer warm-up is no absence, and neither is a part of a cycle.
        const auto [began, ended] = m_activeTimes[cell];
        const double missed = std::max(0.0, began - start) + std::max(0.0, end - ended);
        const std::optional<Measurement>& part = m_parts[cell];
        if (part && missed > NEGLIGIBLE_ABSENCE * (end - start) &&
            missed > part->duration / std::max(1.0, static_cast<double>(part->cycles)))
        {
            for (const uint32_t row : m_sources.GetCells()[cell].rows)
            {
                m_whole.sources[row].presence *= std::max(0.0, 1 - missed / (end - start));
            }
            m_whole.cells[cell].outsideModel = true;
            NoteOnce(m_whole.caveats,
                     "a cell began late or ended early, and its sources count as absent meanwhile");
        }
    }
    // Presence is a share of the window, and runs are pooled by the product of the two.
    if (HasAbsences(m_whole) && start < end)
    {
        m_whole.start = start;
        m_whole.duration = end - start;
    }
}

Measurement
CellJoiner::Finish()
{
    Measurement& whole = m_whole;
    bool first = true;
    for (const std::optional<Measurement>& part : m_parts)
    {
        if (!part)
        {
            NoteOnce(whole.caveats, "not every cell was simulated");
            whole.cells.push_back({std::nullopt, std::nullopt, true});
            continue;
        }
        whole.start = std::max(whole.start, part->start);
        whole.duration = first ? part->duration : std::min(whole.duration, part->duration);
        whole.cycles = first ? part->cycles : std::min(whole.cycles, part->cycles);
        whole.transmissions += part->transmissions;
        whole.tick = part->tick;
        whole.cells.push_back(part->cells.empty() ? MeasuredCell() : part->cells.front());
        whole.cells.back().outsideModel = !part->caveats.empty();
        for (const std::string& caveat : part->caveats)
        {
            NoteOnce(whole.caveats, caveat);
        }
        first = false;
    }
    ShareOneWindow();
    whole.weightedAoi = SumOfIndependentAges(m_sources, whole, m_parts);
    AddWeightedPeak(whole);
    return std::move(whole);
}

} // namespace ns3::aoi::detail
