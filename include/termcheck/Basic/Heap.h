// How a program that uses the library should set up malloc.
#pragma once

namespace termcheck {

/// A new Z3 context is over ten times as fast to make when malloc still has the last one's pages.
void keepFreedPages();

} // namespace termcheck
