// SPDX-License-Identifier: GPL-2.0-only

#include "measure.h"

#include "../../helper/files/aoi-text-file.h"
#include "commands.h"
#include "progress.h"

#include <iostream>

namespace ns3::aoi::command
{

using namespace detail;

LogOptions
ParseLogOptions(const Options& options)
{
    if (!options.Has("log"))
    {
        Fail("aoi measure needs --log=FILE, with the columns source, generated and received");
    }
    LogOptions log;
    for (const std::string& item : options.GetList("columns"))
    {
        const size_t colon = item.find(':');
        const std::string column = Lower(Trim(item.substr(0, colon)));
        const std::string heading = colon == std::string::npos ? "" : item.substr(colon + 1);
        if (!log.columns.emplace(column, heading).second)
        {
            Fail("--columns: ", Quote(column), " is there twice");
        }
    }
    log.timeUnit = options.GetText("timeUnit", log.timeUnit);
    log.from = options.GetText("from");
    log.to = options.GetText("to");
    log.quantiles = options.GetNumbers("quantiles");
    log.threshold = options.GetSeconds("threshold");
    return log;
}

int
RunMeasure(const Request& request)
{
    CheckCanWrite(request.output);
    const auto report = PrepareReport(request);
    const LogResult result = MeasureLog(request.log, request.logOptions);
    for (const std::string& warning : result.warnings)
    {
        Warn(warning);
    }
    if (!request.output.empty())
    {
        AtomicFile file(request.output);
        result.Write(file.GetStream(), Format::JSON);
        file.Commit();
    }
    result.Write(std::cout, request.format);
    if (report)
    {
        std::cout.flush();
        report->Save(result);
    }
    return 0;
}

} // namespace ns3::aoi::command
