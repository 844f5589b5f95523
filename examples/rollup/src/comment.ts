export interface Comment {
  text: string;
  postedAt: Date;
  replies: Comment[];
}
