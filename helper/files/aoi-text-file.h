// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TEXT_FILE_H
#define AOI_TEXT_FILE_H

#include <fstream>
#include <string>

namespace ns3::aoi::detail
{

/// Reads a whole file, or stdin for the path "-". Throws if it is larger than the limit.
std::string ReadBytes(const std::string& path, uint64_t limit);

/// Converts UTF-8, UTF-16, UTF-32 or Windows-1252 with any line ends to UTF-8 with \n line ends.
std::string DecodeText(std::string bytes, const std::string& origin);

/// A file that appears complete on Commit(), or not at all. An older file stays until then.
class AtomicFile
{
  public:
    /// Throws at once if the file cannot be made.
    explicit AtomicFile(const std::string& path);
    ~AtomicFile();
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;

    std::ostream& GetStream()
    {
        return m_stream;
    }

    /// Where the content goes until Commit(), for writers that open the file themselves.
    const std::string& GetWorkingPath() const
    {
        return m_temporary.empty() ? m_target : m_temporary;
    }

    /// Throws if any write has failed.
    void Check() const;

    void Commit();

  private:
    std::string m_path;
    std::string m_target;    ///< The path with symbolic links resolved
    std::string m_temporary; ///< Empty for a device or pipe, which is written directly
    std::ofstream m_stream;
};

} // namespace ns3::aoi::detail

#endif // AOI_TEXT_FILE_H
