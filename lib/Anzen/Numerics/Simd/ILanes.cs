namespace Anzen.Numerics.Simd;

/// <summary>
/// The operations of a vector of doubles, so that each kernel is written once for every width. Shifts and the …Bits
/// methods treat a lane as 64 bits.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T Of(double x);

    static abstract T OfBits(ulong bits);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator <<(T a, int bits);

    static abstract T operator >>>(T a, int bits);

    static abstract T AddBits(T a, T b);

    static abstract T Fma(T a, T b, T c);

    static abstract T Sqrt(T a);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    static abstract T Clamp(T a, T low, T high);

    static abstract T AtMost(T a, T b);

    static abstract T IsNaN(T a);

    static abstract T Select(T mask, T a, T b);

    static abstract T Exp(T a);

    static abstract T Log(T a);

    static abstract T Sin(T a);

    static abstract T Cos(T a);

    static abstract long SumBits(T a);
}
