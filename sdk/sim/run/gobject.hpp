#pragma once

#include <glib-object.h>

#include <memory>

namespace icelcd::sim::run {

struct GUnref {
  void operator()(gpointer object) const noexcept { g_object_unref(object); }
};

/// One reference to a GObject.
template <typename Object>
using GRef = std::unique_ptr<Object, GUnref>;

}  // namespace icelcd::sim::run
