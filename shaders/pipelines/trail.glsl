// Each stage appends its specialization constant to a number, as one hexadecimal digit.
layout(constant_id = 0) const uint DIGIT = 1;

uint extended(uint trail)
{
    return trail * 16 + DIGIT;
}
