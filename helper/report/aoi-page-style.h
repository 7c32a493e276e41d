// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PAGE_STYLE_H
#define AOI_PAGE_STYLE_H

namespace ns3::aoi::detail::page
{

/// The page's head up to its title. Its security policy forbids scripts and network requests.
constexpr const char* HEAD = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<style>
body { font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; color: #1c2329; background: #fff;
  max-width: 980px; margin: 0 auto; padding: 24px 20px 48px; overflow-wrap: anywhere; }
h1 { font-size: 26px; line-height: 1.25; margin: 0 0 6px; }
h2 { font-size: 19px; margin: 32px 0 10px; padding-bottom: 4px; border-bottom: 1px solid #d8dde2; }
h3 { font-size: 15px; margin: 0 0 4px; }
p { margin: 8px 0; }
a { color: #0072b2; white-space: nowrap; }
article + article { margin-top: 56px; }
header { border-left: 6px solid #0072b2; background: #eef5fa; padding: 14px 20px; }
header.agree { border-color: #00835f; background: #ebf7f2; }
header.disagree { border-color: #c1272d; background: #fcefef; }
header.inconclusive, .warning { border-color: #e69f00; background: #fdf6e6; }
.warning { border-left: 6px solid #e69f00; padding: 8px 20px; }
.about, .note, figcaption, dt, dd small { color: #55606a; font-size: 13px; }
.about { margin: 0 0 2px; }
dl { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 10px;
  margin: 14px 0; }
dl div { border: 1px solid #d8dde2; border-radius: 6px; padding: 8px 14px; }
dd { margin: 0; font-size: 22px; font-weight: 600; }
dd small { display: block; font-weight: 400; }
.plots { margin: 0 -1%; }
figure { display: inline-block; vertical-align: top; width: 48%; margin: 20px 1% 0; }
figure.wide { width: 98%; }
svg { display: block; width: 100%; height: auto; }
svg g[font-size^="11"] text { paint-order: stroke; stroke: #fff; stroke-width: 3px;
  stroke-linejoin: round; }
.table { overflow-x: auto; }
table { border-collapse: collapse; width: 100%; font-size: 13px;
  font-variant-numeric: tabular-nums; }
th, td { padding: 4px 8px; text-align: right; border-bottom: 1px solid #e6e9ec; }
th { color: #55606a; overflow-wrap: normal; }
td + td { white-space: nowrap; }
th:first-child, td:first-child { text-align: left; min-width: 6em; }
tr.marked { color: #c1272d; font-weight: 600; }
pre { background: #f3f5f7; padding: 12px 16px; white-space: pre-wrap; font-size: 13px; }
@media screen and (max-width: 700px) { figure { width: 98%; } }
@page { margin: 14mm; }
@media print {
  body { padding: 0; max-width: none; zoom: 0.75; print-color-adjust: exact; }
  figure, tr, header, dl, pre { break-inside: avoid; }
  h2 { break-after: avoid; }
  figcaption a { display: none; }
  article + article { break-before: page; }
}
</style>
)";

} // namespace ns3::aoi::detail::page

#endif // AOI_PAGE_STYLE_H
