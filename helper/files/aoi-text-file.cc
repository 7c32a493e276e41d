// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-text-file.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
#include <iconv.h>
#include <iostream>
#include <optional>
#include <unistd.h>

namespace ns3::aoi::detail
{

namespace fs = std::filesystem;
using namespace std::string_view_literals;

namespace
{

using Chunk = std::array<char, 1 << 16>;

/// Converts the bytes to the encoding `into`. Returns nothing if they are not valid in `encoding`.
std::optional<std::string>
Convert(std::string& bytes, const char* encoding, const char* into = "UTF-8")
{
    iconv_t converter = iconv_open(into, encoding);
    if (reinterpret_cast<intptr_t>(converter) == -1)
    {
        Fail("this system's iconv cannot read ", encoding);
    }
    std::optional<std::string> text = "";
    char* input = bytes.data();
    for (size_t inputLeft = bytes.size(); inputLeft > 0 && text;)
    {
        Chunk chunk;
        char* output = chunk.data();
        size_t outputLeft = chunk.size();
        if (iconv(converter, &input, &inputLeft, &output, &outputLeft) == SIZE_MAX &&
            errno != E2BIG)
        {
            text.reset();
            break;
        }
        text->append(chunk.data(), output);
    }
    iconv_close(converter);
    return text;
}

/// The encoding that the first bytes show, if they do.
const char*
DetectEncoding(std::string_view bytes)
{
    constexpr std::array<std::pair<std::string_view, const char*>, 5> MARKS{
        {{"\xFF\xFE\0\0"sv, "UTF-32LE"},
         {"\0\0\xFE\xFF"sv, "UTF-32BE"},
         {"\xFF\xFE"sv, "UTF-16LE"},
         {"\xFE\xFF"sv, "UTF-16BE"},
         {"\xEF\xBB\xBF"sv, "UTF-8"}}};
    for (const auto& [mark, encoding] : MARKS)
    {
        if (bytes.substr(0, mark.size()) == mark)
        {
            return encoding;
        }
    }
    // Without a byte-order mark, UTF-16 shows by the zero byte in its first Latin character.
    const size_t zero = bytes.substr(0, 2).find('\0');
    if (zero == std::string_view::npos)
    {
        return nullptr;
    }
    return zero == 0 ? "UTF-16BE" : "UTF-16LE";
}

/// Whether the bytes seem to be Windows-1252. Almost any bytes are valid in it, but Western text
/// has no long runs of accented letters, and no UTF-8 sequences.
bool
LooksWestern(std::string_view bytes)
{
    size_t run = 0;
    char previous = 0;
    for (const char c : bytes)
    {
        run = (c & 0x80) != 0 ? run + 1 : 0;
        if (run >= 4 || ((previous == '\xC2' || previous == '\xC3') && (c & 0xC0) == 0x80))
        {
            return false;
        }
        previous = c;
    }
    return true;
}

std::optional<std::string>
ToUtf8(std::string bytes)
{
    const char* encoding = DetectEncoding(bytes);
    if (encoding != nullptr && encoding != "UTF-8"sv)
    {
        return Convert(bytes, encoding);
    }
    // Converting to UTF-16 is the stricter check: from UTF-8 to UTF-8, glibc accepts code points
    // that are too large.
    const bool ascii =
        std::all_of(bytes.begin(), bytes.end(), [](char c) { return (c & 0x80) == 0; });
    if (ascii || Convert(bytes, "UTF-8", "UTF-16LE"))
    {
        return bytes;
    }
    return encoding == nullptr && LooksWestern(bytes) ? Convert(bytes, "WINDOWS-1252")
                                                      : std::nullopt;
}

} // namespace

std::string
ReadBytes(const std::string& path, uint64_t limit)
{
    const bool isStdin = path == "-";
    std::ifstream named(isStdin ? "" : path, std::ios::binary);
    std::istream& file = isStdin ? std::cin : named;
    std::error_code ignored;
    if (!file || fs::is_directory(path, ignored))
    {
        Fail(path, ": cannot read it: ", std::strerror(file ? EISDIR : errno));
    }
    const uint64_t size = fs::is_regular_file(path, ignored) ? fs::file_size(path, ignored) : 0;
    std::string bytes;
    bytes.reserve(size <= limit ? size : 0);
    for (Chunk chunk; file && std::max<uint64_t>(size, bytes.size()) <= limit;)
    {
        file.read(chunk.data(), chunk.size());
        bytes.append(chunk.data(), file.gcount());
    }
    if (std::max<uint64_t>(size, bytes.size()) > limit)
    {
        Fail(path, ": the file is larger than the limit of ", limit >> 20, " MiB");
    }
    if (file.bad())
    {
        Fail(path, ": cannot read it: ", std::strerror(errno));
    }
    return bytes;
}

std::string
DecodeText(std::string bytes, const std::string& origin)
{
    if (bytes.rfind("PK\3\4", 0) == 0 || bytes.rfind("\xD0\xCF\x11\xE0", 0) == 0)
    {
        Fail(origin, ": this is a workbook or an archive; save the sheet as CSV");
    }
    std::optional<std::string> decoded = ToUtf8(std::move(bytes));
    if (!decoded || decoded->find('\0') != std::string::npos)
    {
        Fail(origin, ": this is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8");
    }

    std::string& text = *decoded;
    size_t kept = 0;
    for (size_t k = text.rfind("\ufeff", 0) == 0 ? 3 : 0; k < text.size(); ++k)
    {
        if (text[k] != '\r' || text[k + 1] != '\n')
        {
            text[kept++] = text[k] == '\r' ? '\n' : text[k];
        }
    }
    // DOS ends a text file with Ctrl-Z.
    text.resize(kept > 0 && text[kept - 1] == '\x1a' ? kept - 1 : kept);
    return std::move(text);
}

AtomicFile::AtomicFile(const std::string& path)
    : m_path(path),
      m_target(path)
{
    std::error_code error;
    if (!fs::exists(path, error) || fs::is_regular_file(path, error))
    {
        const fs::path resolved = fs::canonical(path, error);
        m_target = error ? path : resolved.string();
        m_temporary = Concat(m_target, ".", getpid(), ".part");
    }
    m_stream.imbue(std::locale::classic());
    m_stream.open(GetWorkingPath(), std::ios::binary);
    Check();
}

AtomicFile::~AtomicFile()
{
    if (!m_temporary.empty())
    {
        unlink(m_temporary.c_str());
    }
}

void
AtomicFile::Check() const
{
    if (!m_stream)
    {
        Fail(m_path, ": cannot write it: ", std::strerror(errno));
    }
}

void
AtomicFile::Commit()
{
    m_stream.close();
    Check();
    if (m_temporary.empty())
    {
        return;
    }
    const int descriptor = open(m_temporary.c_str(), O_WRONLY);
    const bool stored = descriptor >= 0 && fsync(descriptor) == 0;
    if (descriptor < 0 || close(descriptor) != 0 || !stored ||
        std::rename(m_temporary.c_str(), m_target.c_str()) != 0)
    {
        Fail(m_path, ": cannot write it: ", std::strerror(errno));
    }
    m_temporary.clear();
}

} // namespace ns3::aoi::detail
