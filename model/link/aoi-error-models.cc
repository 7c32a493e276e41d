// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-error-models.h"

#include "aoi-gilbert-elliott-error-model.h"
#include "aoi-outage-error-model.h"
#include "aoi-reflection.h"

namespace ns3::aoi::detail
{

int64_t
AssignErrorStreams(Ptr<ErrorModel> model, int64_t stream)
{
    UnshareDefaults(model);
    if (auto rate = DynamicCast<RateErrorModel>(model))
    {
        rate->AssignStreams(stream);
    }
    else if (auto burst = DynamicCast<BurstErrorModel>(model))
    {
        burst->AssignStreams(stream);
    }
    else if (auto gilbertElliott = DynamicCast<GilbertElliottErrorModel>(model))
    {
        gilbertElliott->AssignStreams(stream);
    }
    else if (auto outage = DynamicCast<OutageErrorModel>(model))
    {
        outage->GetVariable()->SetStream(stream);
    }
    return 2;
}

bool
HasDependentLosses(Ptr<ErrorModel> model)
{
    if (!model || !model->IsEnabled())
    {
        return false;
    }
    if (auto gilbertElliott = DynamicCast<GilbertElliottErrorModel>(model))
    {
        return gilbertElliott->HasMemory();
    }
    return DynamicCast<BurstErrorModel>(model) || DynamicCast<ListErrorModel>(model) ||
           DynamicCast<ReceiveListErrorModel>(model) || DynamicCast<BinaryErrorModel>(model);
}

bool
HasPlainOutages(Ptr<ErrorModel> model)
{
    return DynamicCast<GilbertElliottErrorModel>(model) && GetNumber(*model, "GoodLoss") == 0 &&
           GetNumber(*model, "BadLoss") == 1;
}

bool
FollowsPositions(Ptr<ErrorModel> model)
{
    return DynamicCast<OutageErrorModel>(model) && model->IsEnabled();
}

Ptr<ErrorModel>
CreatePacketErrorModel(double dropProbability)
{
    auto model = CreateObject<RateErrorModel>();
    UnshareDefaults(model);
    model->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
    model->SetRate(dropProbability);
    return model;
}

} // namespace ns3::aoi::detail
