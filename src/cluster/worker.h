#pragma once

namespace whittle::cluster {

/// Runs tests for the Whittle at the other end of standard input and output, until that hangs up or a
/// signal says to stop. False if this machine failed; Whittle has then been told why.
bool serveAsWorker();

}  // namespace whittle::cluster
