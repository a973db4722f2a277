namespace TwinkleGa.Benchmarks;

/// <summary>A benchmark that the first argument names. Every class that implements this is found by itself.</summary>
internal interface ICommand
{
    string Name { get; }

    void Run(Options options);
}
