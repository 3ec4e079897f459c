#include "run/program_memory.hpp"

#include "run/refusal.hpp"

namespace icelcd::sim::run {

ProgramMemory ProgramMemory::argument_of(UMockdevIoctlClient* client) {
  return ProgramMemory(g_object_ref(umockdev_ioctl_client_get_arg(client)));
}

ProgramMemory ProgramMemory::follow(std::size_t offset, std::size_t size) const {
  UMockdevIoctlData* target = umockdev_ioctl_data_resolve(data_.get(), offset, size, nullptr);
  if (target == nullptr) {
    refuse(std::errc::bad_address);
  }
  return ProgramMemory(target);
}

void ProgramMemory::point_to(const ProgramMemory& target) const {
  umockdev_ioctl_data_set_ptr(data_.get(), 0, target.data_.get());
}

}  // namespace icelcd::sim::run
