#include "core/meshing/MesherProcess.h"

#include "core/base/Files.h"

#include <cerrno>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utility>

namespace fracvisco {
namespace {

/// The mesher, in a process group of its own so that whatever a script has started ends with it.
class MesherChild {
public:
    MesherChild() {
        std::string program = (programFolder() / "fracvisco-mesher").string();
        std::array<int, 2> ends{};
        int error = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0 ? 0 : errno;
        if (error == 0) {
            error = spawn(program, ends[1]);
            close(ends[1]);
            socket_ = ends[0];
            if (error != 0)
                close(socket_);
        }
        if (error != 0)
            throw RunError(fmt::format("cannot start the mesher '{}': {}. Build or install fracvisco again.", program,
                                       std::generic_category().message(error)));
    }

    MesherChild(const MesherChild&) = delete;
    MesherChild& operator=(const MesherChild&) = delete;

    ~MesherChild() {
        stop();
        close(socket_);
    }

    int socket() const { return socket_; }

    /// Returns the status from waitpid.
    int stop() {
        int status = 0;
        if (const pid_t id = std::exchange(id_, 0); id > 0) {
            kill(-id, SIGKILL);
            while (waitpid(id, &status, 0) < 0 && errno == EINTR) {
            }
        }
        return status;
    }

private:
    int spawn(std::string& program, int channel) {
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, channel, mesherChannel);
        // OpenCASCADE prints to standard output, which is kept for results.
        for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
            posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
        posix_spawnattr_t attributes;
        posix_spawnattr_init(&attributes);
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
        const std::array<char*, 2> arguments{program.data(), nullptr};
        const int error = posix_spawn(&id_, program.c_str(), &actions, &attributes, arguments.data(), environ);
        posix_spawnattr_destroy(&attributes);
        posix_spawn_file_actions_destroy(&actions);
        return error;
    }

    pid_t id_ = 0;
    int socket_ = -1;
};

std::string describeDeath(int status) {
    if (WIFSIGNALED(status))
        return fmt::format("Gmsh stopped while meshing ({}). It may have run out of memory or met a geometry that it "
                           "cannot handle: try another mesh size, or remove very small features.",
                           strsignal(WTERMSIG(status)));
    return fmt::format("Gmsh exited with status {} before it made a mesh. A .geo script must not call Exit.",
                       WEXITSTATUS(status));
}

} // namespace

bool sendAll(int socket, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t sent = send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            return false;
        bytes.remove_prefix(std::max<ssize_t>(sent, 0));
    }
    return true;
}

bool receiveSome(int socket, std::string& bytes) {
    std::array<char, 1 << 16> buffer;
    const ssize_t received = recv(socket, buffer.data(), buffer.size(), 0);
    if (received > 0)
        bytes.append(buffer.data(), received);
    return received > 0 || (received < 0 && errno == EINTR);
}

Mesh runMesher(const MeshJob& job, const Progress& progress) {
    MesherChild child;
    std::string bytes;
    for (bool alive = sendAll(child.socket(), encode(job)); alive;) {
        progress.report("Meshing", 0);
        constexpr int milliseconds = 20;
        if (pollfd waiting{child.socket(), POLLIN}; poll(&waiting, 1, milliseconds) <= 0)
            continue;
        alive = receiveSome(child.socket(), bytes);
        if (std::optional<MeshReply> reply = decodeReply(bytes)) {
            if (!reply->fault.empty())
                throw InputError({.key = reply->faultKey}, reply->fault);
            return std::move(reply->mesh);
        }
    }
    throw RunError(describeDeath(child.stop()));
}

} // namespace fracvisco
