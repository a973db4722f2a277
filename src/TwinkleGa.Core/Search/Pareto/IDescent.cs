namespace TwinkleGa.Core.Search.Pareto;

/// <summary>A search for one good point, which runs beside evolution and hands it what it finds.</summary>
internal interface IDescent
{
    bool IsBusy { get; }

    Proposal Ask();

    /// <summary>Says whether the point is clearly better than this search's earlier ones.</summary>
    bool Tell(int row, Trial trial);

    void EndBatch();
}
