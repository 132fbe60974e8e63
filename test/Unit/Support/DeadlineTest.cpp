//===- DeadlineTest.cpp - Tests of Deadline -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Support/Deadline.h"
#include "gtest/gtest.h"

using namespace swathe;

TEST(DeadlineTest, ExpiresOnlyWhenCancelled) {
  Deadline Limit;
  EXPECT_FALSE(Limit.expired());
  Limit.cancel();
  EXPECT_TRUE(Limit.expired());
  EXPECT_EQ(Limit.getReason(), StopReason::Cancelled);
}
