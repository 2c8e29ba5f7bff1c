#include "ambuplan/model/spelling.hpp"

#include <gtest/gtest.h>

namespace ambuplan::detail {
namespace {

TEST(Spelling, SwappedNeighboursAreOneSlip) {
    EXPECT_EQ(likely_meant("Sattions", {"sections", "stations"}), "stations");
    EXPECT_EQ(likely_meant("sattiosn", {"stations"}), "stations");
    EXPECT_EQ(likely_meant("sattion", {"stations"}), "stations");
}

TEST(Spelling, NothingIsSuggestedForShortOrDistantWords) {
    EXPECT_EQ(likely_meant("bsl", {"bls"}), "");
    EXPECT_EQ(likely_meant("hospitals", {"stations"}), "");
}

}  // namespace
}  // namespace ambuplan::detail
