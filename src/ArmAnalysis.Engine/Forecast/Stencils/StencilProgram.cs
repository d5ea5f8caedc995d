namespace ArmAnalysis.Forecast;

/// <summary>Maps one set of planes to another, and has a tangent linear and an adjoint. One caller at a time.</summary>
/// <remarks>
/// Within a stage the bands are independent, and each goes through all the stage's kernels while it is in cache.
/// The bands and the order of every sum are fixed by the grid, so the threads change no bit of the result.
/// </remarks>
internal sealed class StencilProgram
{
    private const int MaxSlots = 256;

    // Below this many cells, waking a thread costs more than it saves.
    private const int SmallestThreadedPlane = 2000;

    private readonly KernelCall[][] stages;
    private readonly PlaneHome[] homes;
    private readonly Workspace workspace;
    private readonly ParallelOptions? threading;
    private readonly Lazy<nint[]> values;
    private readonly Lazy<nint[]> tangents;
    private readonly Lazy<Reversal> reversal;

    public StencilProgram(KernelCall[][] stages, PlaneHome[] homes, Workspace workspace)
    {
        this.stages = stages;
        this.homes = homes;
        this.workspace = workspace;
        threading = workspace.Threads > 1 && workspace.Layout.Length >= SmallestThreadedPlane ? new() { MaxDegreeOfParallelism = workspace.Threads } : null;
        values = new(() => Place(stages, workspace.Values, []));
        tangents = new(() => Place(stages, workspace.Tangents, []));
        reversal = new(Reverse);
    }

    private enum Pass
    {
        Forward,
        Tangent,
        Adjoint,
    }

    public void Run(PlaneSet input, PlaneSet output, ReadOnlySpan<PlaneSet> given)
    {
        Bind(values.Value, [input, output, .. given]);
        RunStages(stages, Pass.Forward, values.Value, values.Value);
    }

    /// <summary>Computes the output and its first-order change.</summary>
    public void RunTangent(PlaneSet input, PlaneSet output, ReadOnlySpan<PlaneSet> given, PlaneSet inputChange, PlaneSet outputChange)
    {
        Bind(values.Value, [input, output, .. given]);
        Bind(tangents.Value, [inputChange, outputChange]);
        RunStages(stages, Pass.Tangent, values.Value, tangents.Value);
    }

    /// <summary>Adds to the sensitivity to the input, and clears the sensitivity to the output. Overwrites part of <paramref name="spare"/>.</summary>
    public void RunAdjoint(PlaneSet input, PlaneSet spare, ReadOnlySpan<PlaneSet> given, PlaneSet inputSensitivity, PlaneSet outputSensitivity)
    {
        Reversal reverse = reversal.Value;
        Bind(reverse.Values, [input, spare, .. given]);
        Bind(reverse.Adjoints, [inputSensitivity, outputSensitivity]);
        RunStages(reverse.Replay, Pass.Forward, reverse.Values, reverse.Values);
        RunStages(reverse.Stages, Pass.Adjoint, reverse.Values, reverse.Adjoints, reverse.Scratch);
    }

    private void Bind(nint[] addresses, ReadOnlySpan<PlaneSet> sets)
    {
        for (int plane = 0; plane < homes.Length; plane++)
        {
            var (set, index) = homes[plane];
            if (set != PlaneHome.Work && set < sets.Length)
            {
                addresses[plane] = sets[set].Address(index);
            }
        }
    }

    /// <summary>Gives each work plane an address. Memory is used again from the stage after a plane's last use, unless it is retained.</summary>
    private nint[] Place(KernelCall[][] order, PlanePool pool, HashSet<int> retained)
    {
        int[][] used = Array.ConvertAll(order, stage => stage.SelectMany(call => call.Planes).Distinct().Where(plane => homes[plane].Set == PlaneHome.Work).ToArray());
        var lastUse = new int[homes.Length];
        for (int stage = 0; stage < used.Length; stage++)
        {
            Array.ForEach(used[stage], plane => lastUse[plane] = stage);
        }

        var addresses = new nint[homes.Length];
        var free = new Stack<nint>();
        int taken = 0;
        for (int stage = 0; stage < used.Length; stage++)
        {
            foreach (int plane in used[stage].Where(plane => addresses[plane] == 0))
            {
                addresses[plane] = free.Count > 0 ? free.Pop() : pool.Address(taken++);
            }

            foreach (int plane in used[stage].Where(plane => lastUse[plane] == stage && !retained.Contains(plane)))
            {
                free.Push(addresses[plane]);
            }
        }

        return addresses;
    }

    /// <summary>Plans the adjoint: only the values that it reads are computed again and retained.</summary>
    private Reversal Reverse()
    {
        KernelCall[][] backward = [.. Enumerable.Reverse(stages).Select(stage => Enumerable.Reverse(stage).ToArray())];
        KernelCall[] calls = [.. backward.SelectMany(stage => stage)];
        var slots = calls.Select(call => call.Kernel).Distinct().ToDictionary(kernel => kernel, kernel => kernel.InputsOfAdjoint.ToArray());
        HashSet<int> retained = [.. calls.SelectMany(call => slots[call.Kernel].Select(slot => call.Planes[slot]))];
        HashSet<int> needed = [.. retained];
        foreach (KernelCall call in calls.Where(call => needed.Overlaps(call.Written)))
        {
            needed.UnionWith(call.Read);
        }

        KernelCall[][] replay = Array.ConvertAll(stages, stage => Array.FindAll(stage, call => needed.Overlaps(call.Written)));
        var scratch = new PlaneSet(new PlaneLayout(Math.Max(1, slots.Keys.Max(kernel => kernel.ScratchLength)), 1), workspace.Layout.Bands);
        return new Reversal(replay, backward, Place(replay, workspace.Values, retained), Place(backward, workspace.Adjoints, []), scratch);
    }

    private void RunStages(KernelCall[][] order, Pass pass, nint[] valueAt, nint[] derivativeAt, PlaneSet? scratch = null)
    {
        // The adjoint adds to cells of the neighboring bands, so it does the even bands and then the odd ones.
        int colors = pass == Pass.Adjoint ? 2 : 1;
        foreach (KernelCall[] stage in order)
        {
            for (int color = 0; color < colors; color++)
            {
                var work = new StageWork(stage, pass, valueAt, derivativeAt, scratch, workspace.Layout.BandLength, color, colors);
                int count = (workspace.Layout.Bands - color + colors - 1) / colors;
                if (threading is not null)
                {
                    Parallel.For(0, count, threading, work.RunBand);
                    continue;
                }

                for (int n = 0; n < count; n++)
                {
                    work.RunBand(n);
                }
            }
        }
    }

    private sealed record Reversal(KernelCall[][] Replay, KernelCall[][] Stages, nint[] Values, nint[] Adjoints, PlaneSet Scratch);

    private readonly record struct StageWork(KernelCall[] Calls, Pass Pass, nint[] ValueAt, nint[] DerivativeAt, PlaneSet? Scratch, int BandLength, int FirstBand, int BandStep)
    {
        public unsafe void RunBand(int n)
        {
            int band = FirstBand + (n * BandStep);
            nint start = (nint)band * BandLength * sizeof(double);
            Span<nint> slots = stackalloc nint[MaxSlots];
            foreach (var (kernel, planes, _, numbers) in Calls)
            {
                for (int slot = 0; slot < planes.Length; slot++)
                {
                    slots[slot] = ValueAt[planes[slot]] + start;
                    slots[planes.Length + slot] = DerivativeAt[planes[slot]] + start;
                }

                slots[2 * planes.Length] = Scratch?.Address(band) ?? 0;
                fixed (nint* addresses = slots)
                fixed (double* parameters = numbers)
                {
                    BandLoop first = Pass == Pass.Adjoint ? kernel.Adjoint : kernel.Forward;
                    BandLoop? second = Pass == Pass.Adjoint ? kernel.Gather : Pass == Pass.Tangent ? kernel.Tangent : null;
                    first((nint)addresses, (nint)parameters);
                    second?.Invoke((nint)addresses, (nint)parameters);
                }
            }
        }
    }
}
