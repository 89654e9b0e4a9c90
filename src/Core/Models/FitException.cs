namespace OtGof.Models;

/// <summary>A model could not be fitted to a sample. A simulation counts the replicate as failed and goes on.</summary>
/// <param name="message">The reason, as a sentence for the user.</param>
public sealed class FitException(string message) : Exception(message);
