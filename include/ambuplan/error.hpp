#pragma once

#include <stdexcept>

namespace ambuplan {

/// Bad usage or input. The message names the place and the cure. The program exits with 2.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An outside service failed. The program exits with 3.
class ServiceError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The caller cancelled before there was any result to return. The program exits with 130.
class Interrupted : public std::runtime_error {
public:
    Interrupted() : std::runtime_error("interrupted before there was a result") {}
};

}  // namespace ambuplan
