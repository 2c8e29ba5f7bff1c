#include "ambuplan/solve/search/elite.hpp"

#include <gtest/gtest.h>

namespace ambuplan::detail {
namespace {

const Plan in_the_east{{4, 0}, {0, 0}};
const Plan in_the_west{{0, 0}, {4, 0}};

TEST(Elite, KeepsTheBetterOfTwoClosePlansAndBothOfTwoFarOnes) {
    const Plan other_types{{3, 1}, {0, 0}};
    Elite elite;
    elite.offer({in_the_east, 1});
    elite.offer({other_types, 2});
    EXPECT_EQ(elite.size(), 1);
    elite.offer({in_the_west, 0});
    EXPECT_EQ(elite.size(), 2);
    EXPECT_EQ(elite.leader(), other_types);
}

TEST(Elite, RefusesTheOffspringOfAPoolThatWasDismissed) {
    Elite elite;
    elite.offer({in_the_east, 2});
    for (int offer = 0; offer < 1000 && elite.generation() == 0; ++offer) elite.offer({in_the_west, 1});
    ASSERT_EQ(elite.generation(), 1);
    elite.offer({in_the_east, 2, 0});
    EXPECT_EQ(elite.size(), 0);
    elite.offer({in_the_west, 1, 1});
    EXPECT_EQ(elite.leader(), in_the_west);
}

}  // namespace
}  // namespace ambuplan::detail
