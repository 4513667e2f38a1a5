// Files dropped on the list wait here for the workbench, which is loaded apart.
let carried: File[] = [];

export const carryFiles = (files: File[]): void => void (carried = files);
export const takeCarriedFiles = (): File[] => carried.splice(0);
