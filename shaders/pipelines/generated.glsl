// Tokens set the first two words. The third is pushed by an ordinary command.
layout(push_constant) uniform Push { uint sequence, word, kept; };
layout(constant_id = 0) const uint SHADER = 0;
