using System.Buffers;

namespace OtGof.Numerics;

/// <summary>Room for numbers from the array pool, so that a replicate allocates nothing that grows with the sample. Not cleared.</summary>
internal readonly struct RentedBuffer(int length) : IDisposable
{
    private readonly double[] array = ArrayPool<double>.Shared.Rent(length);

    public Span<double> Span => array.AsSpan(0, length);

    public void Dispose() => ArrayPool<double>.Shared.Return(array);
}
