// One request for each probe; the case decides what its four words mean.
layout(binding = 0) readonly buffer Requests { uvec4 requests[]; };
