using System.Runtime.CompilerServices;

namespace OtGof.Transport;

/// <summary>An array that starts on a cache line, so that no vector load straddles two. Indices are not checked.</summary>
internal readonly unsafe struct AlignedArray<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    // Keeps the memory alive; it is pinned, so the pointer stays valid.
    private readonly T[] storage;

    public AlignedArray(int length)
    {
        storage = GC.AllocateArray<T>(length + (CacheLine / sizeof(T)), pinned: true);
        First = (T*)(((nint)Unsafe.AsPointer(ref storage[0]) + CacheLine - 1) & -CacheLine);
    }

    public T* First { get; }

    public Span<T> Span => new(First, storage.Length - (CacheLine / sizeof(T)));

    public ref T this[nint index] => ref First[index];
}
