#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <type_traits>

// GCC 12 cannot see that a small_vector's size is within its buffer.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif
#include <boost/container/small_vector.hpp>
#pragma GCC diagnostic pop

namespace ambuplan::detail {

/// A set of units, one bit each, in `Words` machine words. With `Words` = 0 it grows as needed.
template <std::size_t Words>
class UnitSet {
public:
    [[nodiscard]] bool contains(int unit) const { return (word(word_of(unit)) & bit_of(unit)) != 0; }
    void add(int unit) { grown_word(word_of(unit)) |= bit_of(unit); }
    void remove(int unit) { grown_word(word_of(unit)) &= ~bit_of(unit); }
    void flip(int unit) { grown_word(word_of(unit)) ^= bit_of(unit); }

    [[nodiscard]] bool any() const {
        std::uint64_t bits = 0;
        for (const std::uint64_t w : words_) bits |= w;
        return bits != 0;
    }

    [[nodiscard]] int count() const {
        // std::popcount is a library call in a portable x86-64 build.
        std::uint64_t total = 0;
        for (std::uint64_t w : words_) {
            w -= (w >> 1) & 0x5555555555555555ULL;
            w = (w & 0x3333333333333333ULL) + ((w >> 2) & 0x3333333333333333ULL);
            total += (((w + (w >> 4)) & 0x0F0F0F0F0F0F0F0FULL) * 0x0101010101010101ULL) >> 56;
        }
        return static_cast<int>(total);
    }

    /// The lowest unit. The set must not be empty.
    [[nodiscard]] int first() const {
        std::size_t i = 0;
        while (i + 1 < words_.size() && words_[i] == 0) ++i;
        return static_cast<int>(64 * i) + std::countr_zero(words_[i]);
    }

    template <class Visit>
    void for_each(Visit visit) const {
        for (std::size_t i = 0; i < words_.size(); ++i) {
            for (std::uint64_t w = words_[i]; w != 0; w &= w - 1) visit(static_cast<int>(64 * i) + std::countr_zero(w));
        }
    }

    UnitSet& operator|=(const UnitSet& other) {
        for (std::size_t i = 0; i < other.words_.size(); ++i) grown_word(i) |= other.words_[i];
        return *this;
    }
    UnitSet& operator&=(const UnitSet& other) {
        for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= other.word(i);
        return *this;
    }
    UnitSet& operator-=(const UnitSet& other) {
        for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= ~other.word(i);
        return *this;
    }
    friend UnitSet operator|(UnitSet a, const UnitSet& b) { return a |= b; }
    friend UnitSet operator&(UnitSet a, const UnitSet& b) { return a &= b; }
    friend UnitSet operator-(UnitSet a, const UnitSet& b) { return a -= b; }
    friend bool operator==(const UnitSet& a, const UnitSet& b) { return !((a - b) | (b - a)).any(); }

private:
    static constexpr bool grows = Words == 0;
    static std::size_t word_of(int unit) { return Words == 1 ? 0 : static_cast<std::size_t>(unit) / 64; }
    static std::uint64_t bit_of(int unit) { return std::uint64_t{1} << (static_cast<unsigned>(unit) % 64); }

    [[nodiscard]] std::uint64_t word(std::size_t i) const { return grows && i >= words_.size() ? 0 : words_[i]; }
    std::uint64_t& grown_word(std::size_t i) {
        if constexpr (grows) {
            if (i >= words_.size()) words_.resize(i + 1);
        }
        return words_[i];
    }

    std::conditional_t<grows, boost::container::small_vector<std::uint64_t, 12>, std::array<std::uint64_t, Words>>
        words_{};
};

/// Calls `make` with an empty set of the quickest type that holds this many units.
template <class Make>
auto with_unit_set(int units, Make make) {
    if (units <= 64) return make(UnitSet<1>{});
    if (units <= 192) return make(UnitSet<3>{});
    return make(UnitSet<0>{});
}

}  // namespace ambuplan::detail
