#include <string>

#include "support/catch.hpp"
#include "usb/holder.hpp"
#include "usb/permission.hpp"

namespace icelcd::test {
namespace {

using usb::describe_holder;
using usb::Login;

TEST_CASE("each kind of login is told its own next step towards permission") {
  Login login{.kind = Login::Kind::ssh, .user = "ann"};
  CHECK_THAT(permission_remedy(login), contains("copy 70-icelcd.rules"));
  login.rule_path = "/etc/udev/rules.d/70-icelcd.rules";
  CHECK_THAT(permission_remedy(login), contains(login.rule_path) && contains("replace it"));
  login.rule_names_group = true;
  CHECK_THAT(permission_remedy(login), contains("groupadd --system icelcd"));
  login.group = Login::Group::exists;
  CHECK_THAT(permission_remedy(login), contains("usermod -aG icelcd ann' and log in again"));
  login.group = Login::Group::lists_user;
  CHECK_THAT(permission_remedy(login), contains("log in again") && !contains("usermod"));
  login.group = Login::Group::held_by_process;
  CHECK_THAT(permission_remedy(login), contains("plug the bridge in again"));

  login.group = Login::Group::exists;
  login.kind = Login::Kind::service;
  CHECK_THAT(permission_remedy(login), contains("usermod") && contains("restart the service"));
  login.kind = Login::Kind::seat;
  CHECK_THAT(permission_remedy(login), contains("has the screen") && !contains("usermod"));
  login.kind = Login::Kind::container;
  CHECK_THAT(permission_remedy(login), contains("outside this container"));
}

TEST_CASE("the holder of a bridge is named, and a command that runs beside it is not") {
  const usb::Process keys{.id = 7, .command = {"/usr/bin/icelcd", "--reconnect", "keys"}};
  const usb::Process watch{.id = 8, .command = {"/usr/bin/icelcd", "watch", "a.png"}};
  const usb::Process stranger{.id = 9, .command = {"./game", "keys"}};

  CHECK(describe_holder({.others = {keys, watch}}) ==
        "it is in use, and open in process 8 (icelcd watch a.png); close the program that draws on "
        "it");
  CHECK_THAT(describe_holder({.others = {watch, stranger}}),
             contains("process 8 (icelcd watch a.png) and process 9 (game keys)"));
  CHECK_THAT(describe_holder({.others = {keys}}), contains("cannot be seen") && !contains("keys"));
  CHECK_THAT(describe_holder({.this_process = true}), contains("in this program"));
}

TEST_CASE("the service is named with the way to stop it, and as a guess if it is hidden") {
  const usb::Process monitor{.id = 5, .command = {"icelcd", "monitor"}};
  CHECK(describe_holder({.others = {monitor}, .service = 5}) ==
        "it is in use by icelcd-monitor.service (process 5); run 'sudo systemctl stop "
        "icelcd-monitor.service'");
  CHECK_THAT(describe_holder({.service = 5}), contains("probably by icelcd-monitor.service"));
  CHECK_THAT(describe_holder({.others = {monitor}, .service = 6}), !contains("service"));
}

TEST_CASE("a holder's command line stays one short line of text") {
  const usb::Process wordy{.id = 1, .command = {"a", "b\n\x1b[2J\x9b", std::string(500, 'c')}};
  const std::string text = describe_holder({.others = {wordy}});
  CHECK_THAT(text, contains("(a b??[2J? ccc") && contains("c...)"));
  CHECK(text.size() < 200);
}

}  // namespace
}  // namespace icelcd::test
