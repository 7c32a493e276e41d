// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <numeric>

namespace ns3::aoi::detail
{

namespace
{

constexpr std::string_view DIGITS = "0123456789";
constexpr size_t QUOTED_BYTES = 40;

bool
Consume(std::string_view& text, std::string_view prefix)
{
    if (text.substr(0, prefix.size()) != prefix)
    {
        return false;
    }
    text.remove_prefix(prefix.size());
    return true;
}

std::string_view
ConsumeDigits(std::string_view& text)
{
    const std::string_view digits = text.substr(0, text.find_first_not_of(DIGITS));
    text.remove_prefix(digits.size());
    return digits;
}

/// Whether there was a minus sign.
bool
ConsumeSign(std::string_view& text)
{
    return !Consume(text, "+") && (Consume(text, "-") || Consume(text, "\u2212"));
}

int64_t
ConsumeExponent(std::string_view& text)
{
    std::string_view rest = text;
    if (!Consume(rest, "e") && !Consume(rest, "E"))
    {
        return 0;
    }
    const bool negative = ConsumeSign(rest);
    int64_t exponent = 0;
    for (const char digit : ConsumeDigits(rest))
    {
        exponent = std::min<int64_t>(exponent * 10 + (digit - '0'), INT32_MAX);
        text = rest;
    }
    return negative ? -exponent : exponent;
}

int
SuffixExponent(std::string_view written, Suffix suffix, std::string_view whole)
{
    if (written.empty())
    {
        return 0;
    }
    if (suffix == Suffix::PERCENT && written == "%")
    {
        return -2;
    }
    if (suffix != Suffix::TIME_UNIT)
    {
        Fail(Quote(whole), " is not a number: it has ", Quote(written), " at its end");
    }
    // The micro sign and the Greek letter mu look alike.
    constexpr std::array<std::pair<std::string_view, int>, 6> UNITS{
        {{"s", 0}, {"ms", -3}, {"us", -6}, {"\u00b5s", -6}, {"\u03bcs", -6}, {"ns", -9}}};
    for (const auto& [unit, exponent] : UNITS)
    {
        if (Lower(written) == unit)
        {
            return exponent;
        }
    }
    Fail(Quote(whole), " is not a time: it ends in ", Quote(written), ", not in s, ms, us or ns");
}

bool
LooksLikeFormula(const std::string& text)
{
    const size_t first = text.find_first_not_of('\'');
    return first != std::string::npos &&
           std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

bool
IsControl(char c)
{
    return static_cast<unsigned char>(c) < ' ' || c == '\x7f';
}

} // namespace

std::string_view
Trim(std::string_view text)
{
    constexpr std::array<std::string_view, 9>
        SPACES{" ", "\t", "\n", "\r", "\u00a0", "\u2009", "\u202f", "\u200b", "\ufeff"};
    const auto isInk = [](char c) { return c > ' ' && c < '\x7f'; };
    for (size_t before = 0;
         !text.empty() && text.size() != before && !(isInk(text.front()) && isInk(text.back()));)
    {
        before = text.size();
        for (const std::string_view space : SPACES)
        {
            Consume(text, space);
            if (text.size() >= space.size() && text.substr(text.size() - space.size()) == space)
            {
                text.remove_suffix(space.size());
            }
        }
    }
    return text;
}

std::string
Lower(std::string_view text)
{
    std::string lower(text);
    for (char& c : lower)
    {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return lower;
}

bool
IsComment(std::string_view text)
{
    constexpr std::array ERRORS{"#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"};
    return text.substr(0, 1) == "#" &&
           std::none_of(ERRORS.begin(), ERRORS.end(), [&](const char* error) {
               return text.rfind(error, 0) == 0;
           });
}

double
ParseNumber(std::string_view text, Suffix suffix)
{
    text = Trim(text);
    std::string_view rest = text;
    const bool negative = ConsumeSign(rest);
    std::string digits(ConsumeDigits(rest));
    const std::string_view fraction = Consume(rest, ".") ? ConsumeDigits(rest) : "";
    digits += fraction;
    if (digits.empty())
    {
        Fail(Quote(text), " is not a finite number");
    }
    int64_t exponent = ConsumeExponent(rest) - static_cast<int64_t>(fraction.size());
    exponent += SuffixExponent(Trim(rest), suffix, text);

    // With the unit in the exponent, 4000us is exactly 0.004. With no point, no locale matters.
    const double value = std::strtod((digits + "e" + std::to_string(exponent)).c_str(), nullptr);
    if (!std::isfinite(value))
    {
        Fail(Quote(text), " is too large to be a finite number");
    }
    return negative && value != 0 ? -value : value;
}

uint64_t
ParseWhole(std::string_view text, uint64_t least, uint64_t most)
{
    uint64_t whole = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), whole);
    bool valid = error == std::errc() && end == text.data() + text.size();
    if (!valid)
    {
        const double value = ParseNumber(text);
        valid = value >= 0 && value <= 0x1p53 && value == std::floor(value);
        whole = valid ? static_cast<uint64_t>(value) : 0;
    }
    if (!valid || whole < least || whole > most)
    {
        Fail(Quote(text), " is not a whole number from ", least, " to ", most);
    }
    return whole;
}

std::string
FormatNumber(double value)
{
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

std::pair<std::string, size_t>
Nearest(std::string_view word, const std::vector<std::string>& candidates)
{
    const std::string lower = Lower(word.substr(0, QUOTED_BYTES));
    std::pair<std::string, size_t> nearest{"", SIZE_MAX};
    for (const std::string& candidate : candidates)
    {
        std::vector<size_t> edits(lower.size() + 1);
        std::iota(edits.begin(), edits.end(), 0);
        const std::string other = Lower(candidate);
        for (const char c : other)
        {
            size_t diagonal = edits[0]++;
            for (size_t j = 1; j < edits.size(); ++j)
            {
                const size_t replaced = diagonal + (lower[j - 1] == c ? 0 : 1);
                diagonal = edits[j];
                edits[j] = std::min({replaced, edits[j] + 1, edits[j - 1] + 1});
            }
        }
        // An abbreviation is closer than its count of edits says.
        const size_t distance = lower.size() >= 3 && other.find(lower) != std::string::npos
                                    ? std::min<size_t>(edits.back(), 2)
                                    : edits.back();
        if (distance < nearest.second)
        {
            nearest = {candidate, distance};
        }
    }
    return nearest;
}

std::string
Printable(std::string_view text)
{
    std::string printable(text);
    std::replace_if(printable.begin(), printable.end(), IsControl, ' ');
    return printable;
}

std::string
Quote(std::string_view text)
{
    size_t length = std::min(text.size(), QUOTED_BYTES);
    while (length > 0 && length < text.size() &&
           (static_cast<unsigned char>(text[length]) & 0xC0) == 0x80)
    {
        --length;
    }
    return "'" + Printable(text.substr(0, length)) + (length < text.size() ? "...'" : "'");
}

std::string
ToCsvCell(const std::string& text)
{
    std::string guarded = LooksLikeFormula(text) ? "'" + text : text;
    if (guarded.find_first_of(",;|\"#\t\r\n") == std::string::npos)
    {
        return guarded;
    }
    std::string quoted = "\"";
    for (const char c : guarded)
    {
        quoted.append(c == '"' ? 2 : 1, c);
    }
    return quoted + '"';
}

std::string
FromCsvCell(const std::string& cell)
{
    return LooksLikeFormula(cell) && cell.front() == '\'' ? cell.substr(1) : cell;
}

std::string
ToGnuplotText(std::string_view text)
{
    std::string escaped;
    for (const char c : Printable(text))
    {
        const bool special = c == '"' || c == '\\' || c == '`' || c == '@';
        escaped += special ? Concat('\\', c >> 6, c >> 3 & 7, c & 7) : std::string(1, c);
    }
    return escaped;
}

} // namespace ns3::aoi::detail
