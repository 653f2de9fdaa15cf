// What the kernel asks of the JavaScript around it: see ../instance.ts.

/** Between two nodes, where there are too many for a matrix. */
export declare function legLength(from: i32, to: i32): f64;

/** Likewise. It is negative for a leg that does not exist: see `travel` in schedule.ts. */
export declare function legTime(from: i32, to: i32): f64;

/** What a depot's load costs beyond its price for each unit. */
export declare function curveCost(depot: i32, load: f64): f64;

/** How far the depots' loads, at this address, break the limits on measures. */
export declare function measureExcess(loads: usize): f64;
