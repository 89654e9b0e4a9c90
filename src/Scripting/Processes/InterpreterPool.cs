namespace OtGof.Scripting.Processes;

/// <summary>
/// The interpreters of one script: as many as threads have called it at once. A thread gets the one that it had before, if
/// that is free. Thread-safe.
/// </summary>
/// <param name="start">Starts an interpreter.</param>
/// <param name="prepare">Loads the script into a new one.</param>
internal sealed class InterpreterPool(Func<Interpreter> start, Action<Interpreter> prepare) : IDisposable
{
    private readonly Lock gate = new();
    private readonly List<Interpreter> idle = [];
    private readonly HashSet<Interpreter> busy = [];
    private bool isDisposed;

    /// <summary>Lends out an interpreter. If it ends on the way, the work is begun again in a new one.</summary>
    /// <exception cref="InterpreterLostException">The work ends every interpreter.</exception>
    public T Use<T>(Func<Interpreter, T> work)
    {
        for (int attempt = 1; ; attempt++)
        {
            var interpreter = attempt == 1 ? TakeIdle() : null;
            bool isReady = interpreter is not null;
            interpreter ??= StartBusy();
            try
            {
                if (!isReady)
                {
                    prepare(interpreter);
                    isReady = true;
                }

                return work(interpreter);
            }
            catch (InterpreterLostException lost)
            {
                isReady = false;
                ThrowIfDisposed();
                if (attempt >= lost.Attempts)
                {
                    throw;
                }
            }
            finally
            {
                Return(interpreter, isReady && !interpreter.IsKilled);
            }
        }
    }

    /// <summary>Ends all interpreters. Calls that are under way, and later ones, are cancelled.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            foreach (var interpreter in busy.Concat(idle))
            {
                interpreter.Kill();
            }

            idle.ForEach(interpreter => interpreter.Dispose());
            idle.Clear();
        }
    }

    private Interpreter? TakeIdle()
    {
        lock (gate)
        {
            if (idle.Count == 0)
            {
                return null;
            }

            int thread = Environment.CurrentManagedThreadId;
            var interpreter = idle.FindLast(one => one.LastThread == thread) ?? idle[0];
            idle.Remove(interpreter);
            busy.Add(interpreter);
            return interpreter;
        }
    }

    private Interpreter StartBusy()
    {
        lock (gate)
        {
            ThrowIfDisposed();
            var interpreter = start();
            busy.Add(interpreter);
            return interpreter;
        }
    }

    private void Return(Interpreter interpreter, bool isUsable)
    {
        lock (gate)
        {
            busy.Remove(interpreter);
            if (isUsable && !isDisposed)
            {
                interpreter.LastThread = Environment.CurrentManagedThreadId;
                idle.Add(interpreter);
                return;
            }
        }

        interpreter.Dispose();
    }

    private void ThrowIfDisposed()
    {
        if (Volatile.Read(ref isDisposed))
        {
            throw new OperationCanceledException("The script's interpreters have been ended.");
        }
    }
}
