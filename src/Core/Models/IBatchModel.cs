namespace OtGof.Models;

/// <summary>A model for which a call costs far more than a row, so that it should be asked for many rows at once.</summary>
internal interface IBatchModel : IModel;
