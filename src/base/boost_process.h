#pragma once

// The first interface of Boost.Process, wherever this Boost keeps it: in `v1` since 1.86.

// Boost offers vfork only to programs that ask for POSIX before 2008. It spares copying page tables.
#define BOOST_POSIX_HAS_VFORK 1

// Some releases use these without including them.
#include <algorithm>
#include <utility>

#if __has_include(<boost/process/v1/child.hpp>)
#define BOOST_PROCESS_VERSION 1
#include <boost/process/v1/args.hpp>
#include <boost/process/v1/child.hpp>
#include <boost/process/v1/exe.hpp>
#include <boost/process/v1/extend.hpp>
#include <boost/process/v1/io.hpp>
#include <boost/process/v1/posix.hpp>
#include <boost/process/v1/start_dir.hpp>
#else
#include <boost/process/args.hpp>
#include <boost/process/child.hpp>
#include <boost/process/exe.hpp>
#include <boost/process/extend.hpp>
#include <boost/process/io.hpp>
#include <boost/process/posix.hpp>
#include <boost/process/start_dir.hpp>
#endif
