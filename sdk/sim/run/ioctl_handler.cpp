#include "run/ioctl_handler.hpp"

#include <cerrno>
#include <mutex>
#include <new>
#include <string_view>
#include <system_error>
#include <utility>

#include "run/open_file.hpp"

namespace icelcd::sim::run {
namespace {

constexpr const char* device_key = "icelcd-device";
constexpr const char* file_key = "icelcd-file";

/// Makes `value` live exactly as long as the GObject.
template <typename Value>
Value& attach(gpointer object, const char* key, std::unique_ptr<Value> value) {
  Value& attached = *value;
  const GDestroyNotify destroy = [](gpointer data) { delete static_cast<Value*>(data); };
  g_object_set_data_full(G_OBJECT(object), key, value.release(), destroy);
  return attached;
}

template <typename Value>
Value* find_attached(gpointer object, const char* key) {
  return static_cast<Value*>(g_object_get_data(G_OBJECT(object), key));
}

/// umockdev does not always tell of a client that was killed, but it always lets go of it.
OpenFile& file_of(UMockdevIoctlBase* handler, UMockdevIoctlClient* client) {
  if (auto* file = find_attached<OpenFile>(client, file_key)) {
    return *file;
  }
  const auto* device = find_attached<std::shared_ptr<KernelDevice>>(handler, device_key);
  return attach(client, file_key, std::make_unique<OpenFile>(*device));
}

/// umockdev calls it critical when a client dies in the middle of an ioctl, as on any Ctrl-C.
void log_unless_about_dead_client(const gchar* domain, GLogLevelFlags level, const gchar* message,
                                  gpointer data) {
  if (std::string_view(message).find("IoctlClient with open stream") == std::string_view::npos) {
    g_log_default_handler(domain, level, message, data);
  }
}

gboolean on_ioctl(UMockdevIoctlBase* handler, UMockdevIoctlClient* client,
                  gpointer /*unused*/) noexcept {
  long result = -1;
  int error = 0;
  try {
    result =
        file_of(handler, client)
            .ioctl(umockdev_ioctl_client_get_request(client), ProgramMemory::argument_of(client));
  } catch (const std::system_error& refusal) {
    error = refusal.code().value();
  } catch (const std::bad_alloc&) {
    error = ENOMEM;
  }
  umockdev_ioctl_client_complete(client, result, error);
  return TRUE;
}

}  // namespace

GRef<UMockdevIoctlBase> make_ioctl_handler(std::shared_ptr<KernelDevice> device) {
  static std::once_flag log_filtered;
  std::call_once(log_filtered, [] {
    g_log_set_handler(nullptr, G_LOG_LEVEL_CRITICAL, log_unless_about_dead_client, nullptr);
  });

  GRef<UMockdevIoctlBase> handler(umockdev_ioctl_base_new());
  attach(handler.get(), device_key,
         std::make_unique<std::shared_ptr<KernelDevice>>(std::move(device)));
  g_signal_connect(handler.get(), "handle-ioctl", G_CALLBACK(on_ioctl), nullptr);
  return handler;
}

}  // namespace icelcd::sim::run
