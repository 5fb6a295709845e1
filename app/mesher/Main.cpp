#include "app/mesher/GmshBody.h"

#include "core/meshing/MesherProcess.h"
#include "core/model/Capacity.h"

#include <csignal>
#include <cstdio>
#include <fcntl.h>
#include <gmsh.h>
#include <poll.h>
#include <sys/resource.h>
#include <thread>
#include <unistd.h>

namespace fracvisco {
namespace {

bool usesMoreThan(double bytes) {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return 1024.0 * static_cast<double>(usage.ru_maxrss) > bytes;
}

/// Ends the mesher, and whatever a script has started, when the parent is gone or the machine is about to swap.
void watch() {
    const double mostMemory = 0.7 * machineMemory();
    constexpr int milliseconds = 200;
    for (pollfd channel{mesherChannel, POLLIN}; poll(&channel, 1, milliseconds) <= 0 && !usesMoreThan(mostMemory);) {
    }
    kill(getpgrp() == getpid() ? -getpid() : getpid(), SIGKILL);
}

void startGmsh() {
    gmsh::initialize(0, nullptr, false);
    gmsh::option::setNumber("General.Terminal", 0);
    // Above 1 it throws from within parallel loops, which aborts the process.
    gmsh::option::setNumber("General.AbortOnError", 1);
    gmsh::option::setNumber("General.Verbosity", 1);
    // With more threads the mesh differs from run to run.
    gmsh::option::setNumber("General.NumThreads", 1);
    gmsh::logger::start();
}

MeshReply answer(const MeshJob& job) {
    setRoomForAFactor(job.room);
    try {
        startGmsh();
        try {
            return {.mesh = meshBody(buildBody(job), job)};
        } catch (...) {
            // What Gmsh logged is the cause of whatever went wrong after it.
            throwIfGmshFailed(job.geometry);
            throw;
        }
    } catch (const InputError& error) {
        return {.fault = error.message(), .faultKey = error.origin().key};
    } catch (...) {
        return {.fault = "Gmsh could not build this geometry. Check that any file is whole, and avoid very thin parts.",
                .faultKey = "geometry"};
    }
}

int serve() {
    std::string bytes;
    std::optional<MeshJob> job;
    while (!job && receiveSome(mesherChannel, bytes))
        job = decodeJob(bytes);
    if (!job) {
        std::fputs("fracvisco-mesher is started by fracvisco and fracvisco-cli; it has no use on its own.\n", stderr);
        return 2;
    }
    fcntl(mesherChannel, F_SETFD, FD_CLOEXEC);
    std::thread(watch).detach();
    return sendAll(mesherChannel, encode(answer(*job))) ? 0 : 1;
}

} // namespace
} // namespace fracvisco

int main() try { return fracvisco::serve(); } catch (...) {
    return 1;
}
