#include "core/cad/exchange.h"

#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <iostream>
#include <sys/mman.h>
#include <unistd.h>

namespace caspian::cad {
namespace {

std::mutex& translatorMutex() {
    static std::mutex mutex;
    return mutex;
}

} // namespace

ExchangeScope::ExchangeScope()
    : lock_(translatorMutex()), printers_(Message::DefaultMessenger()->Printers()), output_(std::cout.rdbuf(nullptr)) {
    Message::DefaultMessenger()->ChangePrinters().Clear();
}

ExchangeScope::~ExchangeScope() {
    Message::DefaultMessenger()->ChangePrinters() = printers_;
    std::cout.rdbuf(output_);
}

MemoryFile::MemoryFile(std::string_view content) : descriptor_(memfd_create("caspian", MFD_CLOEXEC)) {
    if (descriptor_ >= 0 && write(descriptor_, content.data(), content.size()) == static_cast<ssize_t>(content.size()))
        return;
    close(descriptor_);
    throw std::bad_alloc();
}

MemoryFile::~MemoryFile() {
    close(descriptor_);
}

} // namespace caspian::cad
