// The limits of package scene, which each figure's data brings.

export const limits = { crowd: 0, fewNodes: 0, mostDrawn: 0, mostKeys: 0, mostMarks: 0, mostLeaders: 0 };
