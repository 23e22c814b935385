// Calls fetch(), whose index must be dynamically uniform where it reads push constants.
uvec4 probe(uint index)
{
#ifdef CLASS_push
    uvec4 result = uvec4(0);
    for (uint i = 0u; i < COUNT; i++)
        result += fetch(i) * uint(i == index);
    return result;
#else
    return fetch(index);
#endif
}
