#include "ambuplan/import/travel/http_client.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <thread>
#include <utility>

#include <curl/curl.h>
#include <fmt/core.h>

#include "ambuplan/error.hpp"
#include "ambuplan/files/shared_library.hpp"

namespace ambuplan::detail {
namespace {

constexpr int http_attempts = 4;
constexpr double first_pause_seconds = 0.25;
constexpr double longest_pause_seconds = 10;
constexpr std::size_t max_reply_bytes = std::size_t{256} << 20;

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name that it declares.
#define AMBUPLAN_CURL(name) decltype(&::name) name = library[#name]

/// The system's own, which knows its certificates. Linking it would load thirty more libraries at every start.
struct CurlApi {
    SharedLibrary library{"curl", "AMBUPLAN_CURL_LIBRARY", 4, 4};
    AMBUPLAN_CURL(curl_easy_cleanup);
    AMBUPLAN_CURL(curl_easy_getinfo);
    AMBUPLAN_CURL(curl_easy_init);
    AMBUPLAN_CURL(curl_easy_perform);
    AMBUPLAN_CURL(curl_easy_setopt);
    AMBUPLAN_CURL(curl_easy_strerror);
    AMBUPLAN_CURL(curl_global_init);
};

#undef AMBUPLAN_CURL

const CurlApi& libcurl() {
    static const CurlApi api;
    return api;
}

CURL* new_curl() {
    if (!libcurl().library.is_whole()) {
        throw InputError(
            "--osrm needs the library libcurl, which is not installed. Install it (on Debian or Ubuntu: apt-get "
            "install curl), or give a map with --roads.");
    }
    static const CURLcode started = libcurl().curl_global_init(CURL_GLOBAL_DEFAULT);
    CURL* curl = started == CURLE_OK ? libcurl().curl_easy_init() : nullptr;
    if (curl == nullptr) throw std::runtime_error("libcurl failed to start");
    return curl;
}

std::size_t append_to_reply(char* data, std::size_t /*one*/, std::size_t size, void* target) {
    auto& body = *static_cast<std::string*>(target);
    if (body.size() + size > max_reply_bytes) return 0;
    body.append(data, size);
    return size;
}

int abort_if_cancelled(void* callback, curl_off_t, curl_off_t, curl_off_t, curl_off_t) {
    const auto& cancelled = *static_cast<const Cancelled*>(callback);
    return cancelled && cancelled() ? 1 : 0;
}

}  // namespace

HttpClient::HttpClient(std::string server, double timeout_seconds, Cancelled cancelled)
    : server_(std::move(server)), cancelled_(std::move(cancelled)), curl_(new_curl(), libcurl().curl_easy_cleanup) {
    CURL* curl = curl_.get();
    // CURLOPT_PROTOCOLS, by number as it is deprecated. The library may be older than its successor, from 7.85.
    constexpr auto protocols = static_cast<CURLoption>(CURLOPTTYPE_LONG + 181);
    libcurl().curl_easy_setopt(curl, protocols, static_cast<long>(CURLPROTO_HTTP | CURLPROTO_HTTPS));
    libcurl().curl_easy_setopt(curl, CURLOPT_TIMEOUT_MS, static_cast<long>(std::ceil(timeout_seconds * 1000)));
    libcurl().curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    libcurl().curl_easy_setopt(curl, CURLOPT_USERAGENT, "ambuplan");
    libcurl().curl_easy_setopt(curl, CURLOPT_ACCEPT_ENCODING, "");
    libcurl().curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, append_to_reply);
    libcurl().curl_easy_setopt(curl, CURLOPT_XFERINFOFUNCTION, abort_if_cancelled);
    libcurl().curl_easy_setopt(curl, CURLOPT_NOPROGRESS, 0L);
}

HttpReply HttpClient::get(const std::string& url) {
    CURL* curl = curl_.get();
    libcurl().curl_easy_setopt(curl, CURLOPT_URL, url.c_str());
    libcurl().curl_easy_setopt(curl, CURLOPT_XFERINFODATA, &cancelled_);
    for (int attempt = 1;; ++attempt) {
        poll(cancelled_);
        HttpReply reply;
        libcurl().curl_easy_setopt(curl, CURLOPT_WRITEDATA, &reply.body);
        const CURLcode result = libcurl().curl_easy_perform(curl);
        if (result == CURLE_ABORTED_BY_CALLBACK) throw Interrupted();
        if (result == CURLE_URL_MALFORMAT) {
            throw InputError(fmt::format("the address of {} is malformed. Write it as http://HOST:PORT.", server_));
        }
        if (result == CURLE_WRITE_ERROR) {
            throw ServiceError(
                fmt::format("{} sent a reply of over {} MB. Check the address.", server_, max_reply_bytes >> 20));
        }
        libcurl().curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &reply.status);
        if (result == CURLE_OK && reply.status != 429 && reply.status < 500) return reply;
        if (attempt == http_attempts) {
            const std::string why =
                result == CURLE_OK ? fmt::format("HTTP status {}", reply.status) : libcurl().curl_easy_strerror(result);
            const std::string message = fmt::format(
                "{} failed {} times, the last with: {}. Check the address and that the server is running{}.", server_,
                attempt, why, result == CURLE_OPERATION_TIMEDOUT ? ", or raise --osrm-timeout" : "");
            if (result == CURLE_GOT_NOTHING || result == CURLE_RECV_ERROR || result == CURLE_SEND_ERROR) {
                throw HungUp(message);
            }
            throw ServiceError(message);
        }
        curl_off_t asked_seconds = 0;
        libcurl().curl_easy_getinfo(curl, CURLINFO_RETRY_AFTER, &asked_seconds);
        pause(std::clamp(static_cast<double>(asked_seconds), std::ldexp(first_pause_seconds, attempt - 1),
                         longest_pause_seconds));
    }
}

void HttpClient::pause(double seconds) const {
    const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
    while (std::chrono::steady_clock::now() < end) {
        poll(cancelled_);
        std::this_thread::sleep_for(std::chrono::milliseconds(25));
    }
}

}  // namespace ambuplan::detail
