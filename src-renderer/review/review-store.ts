import { Store } from '../common/store';

export const isReviewOpen = new Store(false);

export const openReview = (): void => isReviewOpen.set(true);
