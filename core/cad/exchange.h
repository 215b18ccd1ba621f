#pragma once

#include "core/base/job.h"

#include <Message_ProgressIndicator.hxx>
#include <Message_SequenceOfPrinters.hxx>

#include <filesystem>
#include <mutex>
#include <streambuf>

namespace caspian::cad {

/// OpenCASCADE's translators keep their settings in globals and print to standard output. While this lives, one thread
/// has them to itself, and they are silent.
class ExchangeScope {
public:
    ExchangeScope();
    ~ExchangeScope();
    ExchangeScope(const ExchangeScope&) = delete;
    ExchangeScope& operator=(const ExchangeScope&) = delete;

private:
    std::unique_lock<std::mutex> lock_;
    Message_SequenceOfPrinters printers_;
    /// The BREP reader prints past the printers.
    std::streambuf* output_;
};

/// A file in memory, for translators that take nothing but a name.
class MemoryFile {
public:
    explicit MemoryFile(std::string_view content = {});
    ~MemoryFile();
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;

    std::string name() const { return "/proc/self/fd/" + std::to_string(descriptor_); }

private:
    int descriptor_;
};

/// Lets a long call of OpenCASCADE's hear of Stop.
class StopIndicator : public Message_ProgressIndicator {
public:
    explicit StopIndicator(const Job& job) : stop_(job.stop) {}

protected:
    Standard_Boolean UserBreak() override { return stop_.stop_requested(); }
    void Show(const Message_ProgressScope&, const Standard_Boolean) override {}

private:
    std::stop_token stop_;
};

} // namespace caspian::cad
