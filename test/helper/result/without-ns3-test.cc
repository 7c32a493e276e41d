// SPDX-License-Identifier: GPL-2.0-only

// These tests are also built with the library that has no ns-3.

#include "../../support.h"

#include "ns3/aoi-log-result.h"

namespace ns3::aoi::test
{

namespace
{

TEST(WithoutNs3, ALogHasTheAgeOfItsSawtooth)
{
    const Folder folder;
    std::ofstream(folder / "log.csv") << "generated,received\n0,1\n4,5\n6,7\n";
    const LogResult log = MeasureLog(folder / "log.csv");
    EXPECT_TRUE(
        IsClose(log.measurement.weightedAoi.value_or(Estimate()).mean, (4.0 * 3 + 2 * 2) / 6));
}

TEST(WithoutNs3, AStoredResultGetsItsVerdictAgain)
{
    const Result result = Result::Load({AOI_TEST_FOLDER "/programs/format-1/result.json"});
    const Analysis analysis = result.GetAnalysis().value_or(Analysis());
    EXPECT_EQ(result.GetValidation().verdict, Validate(result.GetMeasurement(), analysis).verdict);
    std::ostringstream text;
    text << result;
    EXPECT_NE(text.str().find("verdict        " + ToString(result.GetValidation().verdict)),
              std::string::npos);
}

} // namespace

} // namespace ns3::aoi::test
