# The numbers of the cases to run. TWINKLEGA_CONTRACT picks others than the quick ones: '17', '17,40' or '1-500'.
param($Quick)

foreach ($range in ($env:TWINKLEGA_CONTRACT ?? $Quick) -split ',') {
    $ends = [int[]] ($range -split '-')
    $ends[0]..$ends[-1]
}
