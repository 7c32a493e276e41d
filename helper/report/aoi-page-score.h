// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PAGE_SCORE_H
#define AOI_PAGE_SCORE_H

// The parts of a page that show the objective and the deadlines. Each is empty if it does not
// apply.

#include "aoi-page-document.h"

namespace ns3::aoi::detail::page
{

/// The answer on the deadlines as a headline, if they are the objective.
std::string HeadlineOfDeadlines(const Document& document);

/// The headline of a comparison by any objective but the mean age.
std::string HeadlineOfRanking(const Document& document, const SchedulerRow& first);

/// The answer on the deadlines with its reason, as plain text.
std::string DescribeDeadlines(const Document& document);

/// Says how many sources are late, by the analysis or else by the run.
std::string CountLate(const Score& score);

/// The HTML of the cards for the objective's value, the load, the stretch and the channels.
std::string WriteScoreCards(const Document& document);

/// The HTML of each source against its deadline, or of each scheduler by the objective.
std::string WriteScoreTable(const Document& document);

} // namespace ns3::aoi::detail::page

#endif // AOI_PAGE_SCORE_H
