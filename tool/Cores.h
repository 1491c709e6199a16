// How many threads this process can really keep busy.
#pragma once

namespace termcheck {

/// The cores that it may run on, but no more than a container's CPU quota or a cap on memory
/// allows.
unsigned availableCores();

} // namespace termcheck
