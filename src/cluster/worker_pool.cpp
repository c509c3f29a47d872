#include "cluster/worker_pool.h"

#include <sys/resource.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "base/wording.h"

namespace whittle::cluster {
namespace {

using namespace std::chrono_literals;

// The pauses before a host's next worker, for as long as none gives an outcome. Then it is left out.
constexpr std::chrono::milliseconds kPauses[] = {250ms, 1s, 4s, 16s};
// A launcher that has never worked is probably mistyped, which the user should hear soon.
constexpr size_t kPausesIfNeverWorked = 2;
constexpr unsigned kMostFruitlessAllocations = 3;
constexpr auto kQuietStart = 10s;
constexpr int kOutputLinesShown = 5;

/// The usual limit of 1,024 open files would end at 250 nodes.
void makeRoomFor(size_t workers) {
  constexpr rlim_t kFilesOfWorker = 8;  // with those of the one that it replaces
  constexpr rlim_t kOtherFiles = 64;
  rlimit files{};
  if (::getrlimit(RLIMIT_NOFILE, &files) != 0) return;
  files.rlim_cur = std::clamp<rlim_t>(workers * kFilesOfWorker + kOtherFiles, files.rlim_cur, files.rlim_max);
  ::setrlimit(RLIMIT_NOFILE, &files);
}

}  // namespace

WorkerPool::WorkerPool(ClusterOptions options, unsigned jobs, SharedOrders& orders, Notices notices)
    : options_(std::move(options)), jobs_(jobs), orders_(orders), notices_(std::move(notices)) {
  if (options_.slurm) requireSlurm();
}

std::string WorkerPool::Post::name() const {
  const bool knowsHost = host.node.empty() && worker && !worker->host().empty();
  return host.name + (knowsHost ? " on " + worker->host() : "");
}

WorkerPool::~WorkerPool() { dismiss(); }

void WorkerPool::dismiss() noexcept {
  for (const Post& post : posts_) {
    if (post.worker) post.worker->dismiss();
  }
}

void WorkerPool::muster() {
  posts_.clear();
  if (!options_.slurm) return host(seatsOfCommands(options_.workerCommands, jobs_));
  ++fruitlessAllocations_;
  allocation_.emplace(excluding(options_.slurmArguments, unfitNodes_), jobs_, notices_);
}

void WorkerPool::host(std::vector<WorkerHost> hosts) {
  if (!hosts.empty()) makeRoomFor(hosts.size());
  for (WorkerHost& host : hosts) posts_.push_back({.host = std::move(host)});
}

WorkerPool::News WorkerPool::wait(std::chrono::milliseconds patience) {
  Events events;
  if (allocation_) allocation_->watch(events);
  for (const Post& post : posts_) {
    if (post.worker) post.worker->watch(events);
  }
  events.wait(patience);

  News news;
  if (allocation_) {
    host(allocation_->exchange(events));
    if (allocation_->isLost()) replaceAllocation(news);
  }
  for (Post& post : posts_) tend(post, events, news);
  if (!posts_.empty() && std::ranges::all_of(posts_, &Post::isLeftOut)) moveOrGiveUp();
  std::erase_if(leaving_, [](const auto& worker) { return worker->isOver(); });
  return news;
}

void WorkerPool::tend(Post& post, const Events& events, News& news) {
  if (post.isLeftOut) return;
  if (!post.worker) {
    if (events.time() < post.launch) return;
    post.worker = std::make_unique<RemoteWorker>(post.host, orders_);
    post.launch = events.time();
    return;
  }
  const size_t outcomesBefore = news.outcomes.size();
  post.worker->exchange(events, news.outcomes, news.returned);
  if (post.worker->hasPassedInput()) post.hasWorked = anyPassedInput_ = inputIsSound_ = true;
  if (news.outcomes.size() > outcomesBefore) post.failures = fruitlessAllocations_ = 0;
  if (post.worker->loss()) return handleLoss(post, news);
  if (post.worker->inputFailure() && inputIsSound_) return leaveOutUnfit(post, news);
  if (!post.worker->hasGreeted() && events.time() - post.launch > kQuietStart &&
      !std::exchange(post.toldOfWait, true)) {
    notices_.note("still waiting for " + post.host.name + " to start" + post.worker->lastWords());
  }
}

void WorkerPool::handleLoss(Post& post, News& news) {
  const Loss loss = *post.worker->loss();
  const size_t pauses = post.hasWorked ? std::size(kPauses) : kPausesIfNeverWorked;
  if (loss.isForGood || post.failures >= pauses) return leaveOut(post, loss, news);
  if (post.worker->hasPassedInput()) {
    warnOnce(post.name() + " " + loss.what + "; it is replaced, and its tests run again", loss.details);
  }
  retire(post, news);
  post.launch = Clock::now() + kPauses[post.failures++];
}

void WorkerPool::leaveOutUnfit(Post& post, News& news) {
  const Outcome& failure = *post.worker->inputFailure();
  if (!post.host.node.empty()) unfitNodes_.push_back(post.host.node);
  leaveOut(post,
           {.what = "fails the input: the test " + failure.run.describe(),
            .details = indentedTail(failure.output, kOutputLinesShown)},
           news);
}

void WorkerPool::leaveOut(Post& post, const Loss& loss, News& news) {
  warnOnce(post.name() + " is left out, since it " + loss.what, loss.details);
  retire(post, news);
  post.isLeftOut = true;
}

/// Many nodes fail in the same words.
void WorkerPool::warnOnce(const std::string& headline, const std::string& details) {
  notices_.warn(std::exchange(lastDetails_, details) == details ? headline : headline + details);
}

void WorkerPool::retire(Post& post, News& news) {
  if (!post.worker) return;
  news.lost.insert(news.lost.end(), post.worker->running().begin(), post.worker->running().end());
  post.worker->dismiss();
  leaving_.push_back(std::move(post.worker));
}

void WorkerPool::replaceAllocation(News& news) {
  const std::string what = allocation_.value().describeLoss();
  if (fruitlessAllocations_ >= kMostFruitlessAllocations) {
    throw std::runtime_error(what + " before any test did, like those before it; see --time in --slurm-args");
  }
  notices_.warn(what + "; asking for another, where its tests run again");
  for (Post& post : posts_) retire(post, news);
  muster();
}

RemoteWorker* WorkerPool::freeWorker() const {
  RemoteWorker* best = nullptr;
  for (const Post& post : posts_) {
    if (!post.worker || !post.worker->hasPassedInput()) continue;
    if (post.worker->load() < (best != nullptr ? best->load() : 1)) best = post.worker.get();
  }
  return best;
}

void WorkerPool::cancel(uint64_t serial) const {
  for (const Post& post : posts_) {
    if (post.worker) post.worker->cancel(serial);
  }
}

const Outcome* WorkerPool::doubtOfInput() const {
  if (inputIsSound_) return nullptr;
  const Outcome* failure = nullptr;
  for (const Post& post : posts_) {
    if (post.isLeftOut) continue;
    if (!post.worker || !post.worker->inputFailure()) return nullptr;
    failure = &*post.worker->inputFailure();
  }
  return failure;
}

void WorkerPool::retestInput() {
  for (const Post& post : posts_) {
    if (post.worker) post.worker->retestInput();
  }
}

void WorkerPool::moveOrGiveUp() {
  const auto isUnfit = [&](const Post& post) { return std::ranges::count(unfitNodes_, post.host.node) > 0; };
  if (options_.slurm && !isInsideAllocation() && std::ranges::any_of(posts_, isUnfit) &&
      fruitlessAllocations_ < kMostFruitlessAllocations) {
    notices_.warn("the input is interesting, but on no node that is left; asking Slurm for others");
    leaving_.clear();
    return muster();
  }
  throw std::runtime_error(inputIsSound_ && !anyPassedInput_
                               ? "the input passes on this machine, but on no worker"
                               : "no worker is left to run the tests");
}

}  // namespace whittle::cluster
